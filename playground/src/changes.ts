// Follows values from one drawing to the next: tints what a step touched, and scrolls to it.

import type { Value } from "./protocol";

/** For how many drawings a cell stays tinted, so that the eye can follow a search. */
const afterglow = 12;
/** The pixels kept free around what is scrolled to, which have room for its label. */
const margin = 20;

export class Changes {
  private touched = new Map<string, { mark: string; at: number }>();
  private drawings = 0;
  /** What each scalar shows, by its path. A jump of many steps changes more than its last step marks. */
  private shown = new Map<string, string>();
  private shownBefore = this.shown;
  /** The first of each in this drawing. */
  private first: Partial<Record<"read" | "saved" | "changed" | "written", HTMLElement>> = {};

  begin(atStart: boolean): void {
    this.drawings++;
    if (atStart) this.touched.clear();
    [this.shownBefore, this.shown, this.first] = [this.shown, new Map<string, string>(), {}];
  }

  /** A path names a value in every drawing; that of a part has brackets. */
  note(element: HTMLElement, { kind, mark, parts, text, record }: Value, path: string): void {
    const earlier = this.touched.get(path);
    if (mark) {
      element.classList.add(mark);
      element.title = `just ${mark}`;
      this.touched.set(path, { mark, at: this.drawings });
      this.first[kind === "trail" ? "saved" : mark] ??= element;
    } else if (earlier && path.includes("[") && this.drawings - earlier.at < afterglow) {
      element.classList.add(`was-${earlier.mark}`);
    }
    if (parts) return;
    const shown = text ?? String(record);
    this.shown.set(path, shown);
    if (this.shownBefore.get(path) !== shown) this.first.changed ??= element;
  }

  /** Where not everything fits, new output counts most, and then what was written. */
  reveal(pane: HTMLElement, newOutput: HTMLElement | undefined): void {
    const { read, saved, changed, written } = this.first;
    for (const element of [read, saved, changed, written]) {
      if (element) scrollTo(pane, element, "top");
    }
    if (newOutput) scrollTo(pane, newOutput, "bottom");
  }
}

/** Scrolls the pane, and never the page, as little as it can. Of an element that is too tall, one end is shown. */
function scrollTo(pane: HTMLElement, element: HTMLElement, end: "top" | "bottom"): void {
  const [outer, inner] = [pane.getBoundingClientRect(), element.getBoundingClientRect()];
  const [toTop, toBottom] = [inner.top - margin - outer.top, inner.bottom + margin - outer.bottom];
  pane.scrollTop += end === "top" ? Math.min(toTop, Math.max(toBottom, 0)) : Math.max(toBottom, Math.min(toTop, 0));
}
