// Says where the run is, and where and why it failed.

import { make, part } from "./dom";
import type { Editor } from "./editor";
import { coloured } from "./highlight";
import { bringIntoView } from "./panes";
import type { FailureLine, State } from "./protocol";

export class Status {
  constructor(private readonly editor: Editor) {}

  show({ steps, ended, next, clause, failure, wrapped }: State): void {
    const count = make("span", "count", `Step ${steps.toLocaleString("en")}`);
    const lead = failure ? make("strong", "error", " Failed at: ") : " Next: ";
    part("status").replaceChildren(count, ...(ended ? [" The run is at its end."] : [lead, make("code", "", ...coloured(next, "janus"))]));
    this.editor.markNext(ended ? undefined : clause.at);
    this.showFailure(failure ?? []);
    this.showWrapped(wrapped);
    if (failure) bringIntoView(part("failure"));
  }

  /** The user may be typing, so this does not move the page. */
  showNoRun(status: string, failure: FailureLine[] = []): void {
    part("status").replaceChildren(status);
    this.editor.markNext(undefined);
    this.showFailure(failure);
    this.showWrapped(undefined);
  }

  /** Adds a way to the list of problems, which may be folded or off the screen. */
  linkToProblems(): void {
    const show = link("Show the errors", () => {
      bringIntoView(part("problems"));
      part("problems").querySelector("button")?.focus({ preventScroll: true });
    });
    part("status").append(" ", show);
  }

  private showFailure(lines: FailureLine[]): void {
    part("failure").replaceChildren(...lines.map((line) => this.drawn(line)));
    // A long failure scrolls, so the keyboard must reach it.
    part("failure").tabIndex = lines.length > 0 ? 0 : -1;
    this.editor.markFailed(lines.find(({ at }) => at)?.at);
  }

  private showWrapped(line: FailureLine | undefined): void {
    const drawn = line ? [this.drawn(line)] : [];
    // Drawing it again would have a screen reader speak it at every step.
    if (part("wrapped").textContent !== (drawn[0]?.textContent ?? "")) part("wrapped").replaceChildren(...drawn);
  }

  private drawn({ at, text }: FailureLine): HTMLElement {
    if (!at) return make("p", "", text);
    const place = link(`line ${at.line}:${at.col}`, () => {
      this.editor.goTo(at);
    });
    return make("p", "", place, `: ${text}`);
  }
}

function link(text: string, follow: () => void): HTMLElement {
  const element = make("button", "link", text);
  element.addEventListener("click", follow);
  return element;
}
