// Holds the present document, and tells the page of each change. It knows nothing of the DOM or the run.

import { blank, type Doc, type Edit, endsProgram } from "./document";

/**
 * What became of the document:
 * - opened: an example, a link or a draft took its place
 * - recalled: an edit, such as an undo, brought an earlier one back
 * - replaced: an edit began another program
 * - edited: its text changed
 * - set: something else changed that a run depends on
 * - turned: only its direction changed
 * - noted: something changed that leaves the run as it is
 */
export type Change = "opened" | "recalled" | "replaced" | "edited" | "set" | "turned" | "noted";

export const isAnotherProgram = (change: Change): boolean => change === "opened" || change === "recalled" || change === "replaced";

export class Store {
  private present = blank("");
  /** The documents that others have displaced, by text. The editor's undo history has only the text. */
  private readonly displaced = new Map<string, Doc>();
  private readonly listeners: ((change: Change) => void)[] = [];

  get doc(): Doc {
    return this.present;
  }

  listen(listener: (change: Change) => void): void {
    this.listeners.push(listener);
  }

  open(doc: Doc): void {
    this.displace(doc, "opened");
  }

  edit(edit: Edit): void {
    const { text, int } = this.present;
    if (edit.text === text) return;
    const earlier = edit.restores ? this.displaced.get(edit.text) : undefined;
    if (earlier) this.displace(earlier, "recalled");
    // Undoing a Format changes the whole text too, but not the program.
    else if (!edit.retraces && endsProgram(edit)) this.displace(blank(edit.text, int), "replaced");
    else this.update({ ...this.present, text: edit.text }, "edited");
  }

  update(doc: Doc, change: Change): void {
    if (doc === this.present) return;
    this.present = doc;
    for (const listener of this.listeners) listener(change);
  }

  private displace(doc: Doc, change: Change): void {
    if (this.present.text !== "") this.displaced.set(this.present.text, this.present);
    this.displaced.delete(doc.text);
    this.update({ ...doc }, change);
  }
}
