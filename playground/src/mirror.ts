// A procedure's two directions, side by side.

import { button, make, part, reveal } from "./dom";
import { coloured } from "./highlight";
import type { Language, Line, Mirrored } from "./protocol";
import { onRest } from "./rest";

const sides = [
  { id: "forward", direction: "forward" },
  { id: "backward", direction: "inverse" },
] as const;

export class Mirror {
  private code: Mirrored | undefined;
  private language: Language = "janus";
  private pointed = "";
  private next = { key: "", inverse: false };

  constructor(point: (key: string) => void) {
    for (const language of ["janus", "go"] as const) {
      button(`as-${language}`).addEventListener("click", () => {
        this.language = language;
        this.draw();
      });
    }
    for (const { id, direction } of sides) {
      const pointAt = ({ target }: Event): void => {
        const key = target instanceof Element ? target.closest<HTMLElement>(".line")?.dataset.key : undefined;
        if (key) point(key);
      };
      onRest(part(id), pointAt);
      part(id).addEventListener("click", pointAt);
      part(id).addEventListener("keydown", (event) => {
        const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
        if (!by) return;
        event.preventDefault();
        const keys = [...new Set(this.code?.[this.language][direction].map((line) => line.key).filter(Boolean))];
        point(keys[keys.indexOf(this.pointed) + by] ?? this.pointed);
      });
    }
  }

  show(proc: string, code: Mirrored | undefined): void {
    this.code = code;
    part("mirror-title").textContent = proc || "Forward and inverse";
    this.draw();
  }

  /** Whether a statement is one of the procedure that is shown. */
  has(key: string): boolean {
    return this.code?.janus.forward.some((line) => line.key === key) ?? false;
  }

  markPointed(key: string): void {
    this.pointed = key;
    const other = this.language === "go" ? "janus" : "go";
    for (const { id, direction } of sides) {
      this.mark(id, "pointed", key);
      const lines = this.code?.[other][direction].filter((line) => key && line.key === key) ?? [];
      const text = [dedented(lines), this.whyNoGo(direction, key)].filter(Boolean).join("\n");
      part(`${id}-other`).dataset.language = other === "go" ? "in Go" : "in Janus";
      part(`${id}-other`).replaceChildren(...coloured(text, other));
    }
  }

  markNext(key: string, inverse: boolean): void {
    this.next = { key, inverse };
    for (const { id, direction } of sides) this.mark(id, "next", (direction === "inverse") === inverse ? key : "");
  }

  /** It says nothing of a statement that has Go, or that is not in this direction of this procedure. */
  private whyNoGo(direction: "forward" | "inverse", key: string): string {
    const statement = this.code?.janus[direction].find((line) => key && line.key === key);
    const go = this.code?.go[direction] ?? [];
    if (!statement || go.length === 0 || go.some((line) => line.key === key)) return "";
    return statement.merged ? "// no Go of its own: the optimiser has merged or dropped it" : "// it needs no Go of its own";
  }

  private mark(id: string, className: string, key: string): void {
    const pane = part(id);
    for (const line of pane.querySelectorAll<HTMLElement>(".line")) line.classList.toggle(className, key !== "" && line.dataset.key === key);
    const first = pane.querySelector(`.${className}`);
    // Scrolling under the pointer would point at another line.
    if (first && (className === "next" || !pane.matches(":hover"))) reveal(pane, first);
  }

  private draw(): void {
    for (const language of ["janus", "go"]) button(`as-${language}`).ariaPressed = String(language === this.language);
    for (const { id, direction } of sides) {
      const lines = (this.code?.[this.language][direction] ?? []).map(({ text, key }) => {
        const line = make("div", "line", ...coloured(text, this.language));
        line.dataset.key = key;
        return line;
      });
      const about = this.language === "go" ? this.code?.about : "";
      const remark = lines.length > 0 ? about : this.code?.noGo;
      part(id).replaceChildren(...lines, ...(remark ? [make("p", "hint", remark)] : []));
    }
    this.markNext(this.next.key, this.next.inverse);
    this.markPointed(this.pointed);
  }
}

function dedented(lines: Line[]): string {
  const indent = Math.min(...lines.map(({ text }) => text.search(/\S/)));
  return lines.map(({ text }) => text.slice(indent)).join("\n");
}
