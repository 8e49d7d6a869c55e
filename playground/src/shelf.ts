// Opens examples, links and drafts, and sees that none of them costs the user any work.

import { Address } from "./address";
import { blank, type Doc, fromExample } from "./document";
import { button, byId, make, part } from "./dom";
import { type Draft, Drafts } from "./drafts";
import { examples, opening } from "./examples";
import "./shelf.css";
import { type Change, isAnotherProgram, type Store } from "./store";

const picker = byId("example", HTMLSelectElement);

const damaged = "This link is cut short or damaged, so nothing was opened. Ask for it again, or pick an example or a draft.";
const unsaved = "Your draft is not saved: the browser's storage is forbidden or full. Use Copy link to keep your work.";

export class Shelf {
  private readonly drafts = new Drafts(() => localStorage);
  private readonly address = new Address();
  private readonly draftGroup = Object.assign(make("optgroup", ""), { label: "Your drafts" });
  /** The texts of deleted drafts. Returning to one saves it again. */
  private readonly deleted = new Set<string>();
  /** Whether the text is the user's. An example or a link becomes so with its first edit. */
  private isOwn = false;
  /** Whether this tab has changed the program since it came. */
  private hasWritten = false;
  private isUnsaved = false;
  /** Whether a program that could not be saved has given way to another. Only Back and undo lead to it. */
  private hasLeftUnsaved = false;

  constructor(private readonly store: Store) {
    picker.append(new Option("Examples…", ""), ...examples.map(({ title }) => new Option(title)), this.draftGroup);
    store.listen((change) => {
      this.keep(change);
    });
    picker.addEventListener("input", () => {
      const example = examples.find(({ title }) => title === picker.value);
      const doc = example ? fromExample(example) : this.drafts.list().find(({ key }) => key === picker.value)?.doc;
      if (doc) this.pick(doc);
      else this.draw();
    });
    button("return").addEventListener("click", () => {
      history.back();
    });
    button("delete-draft").addEventListener("click", () => {
      this.drafts.delete();
      this.deleted.add(store.doc.text);
      this.hasWritten = false;
      this.pick(fromExample(opening));
    });
    addEventListener("popstate", () => {
      this.rescue();
      this.openAddress();
    });
    addEventListener("storage", () => {
      this.draw();
    });
    addEventListener("beforeunload", (event) => {
      this.rescue();
      if (this.isUnsaved || this.hasLeftUnsaved) event.preventDefault();
    });
    const resumed = this.address.resume();
    if (resumed) store.open(resumed);
    else this.openAddress();
  }

  /** The address of the present document. */
  link(): string {
    this.address.write(this.store.doc);
    return location.href;
  }

  private openAddress(): void {
    const linked = this.address.read();
    const doc = this.address.isPlain ? (this.drafts.list()[0]?.doc ?? fromExample(opening)) : linked;
    this.store.open(doc ?? blank(""));
    if (!doc) part("warning").textContent = damaged;
  }

  pick(doc: Doc): void {
    this.rescue();
    this.address.push(this.store.doc, doc);
    this.store.open(doc);
  }

  private keep(change: Change): void {
    const { doc } = this.store;
    if (isAnotherProgram(change)) {
      this.hasLeftUnsaved ||= this.isUnsaved && change === "opened";
      this.hasWritten = false;
      this.drafts.turnTo(doc);
      this.isOwn = this.drafts.key !== undefined || this.deleted.delete(doc.text);
    }
    const isWritten = change === "replaced" || change === "edited";
    this.isOwn ||= isWritten;
    this.hasWritten ||= isWritten;
    if (isWritten || change === "recalled") this.address.dropReturn();
    if (change !== "opened") this.address.follow(doc);
    this.save();
    this.draw();
  }

  /** Another tab may have changed or deleted the draft that this one is about to leave. */
  private rescue(): void {
    if (this.hasWritten && !this.drafts.isIntact()) this.save();
  }

  private save(): void {
    const { doc } = this.store;
    this.isUnsaved = this.isOwn && doc.text.trim() !== "" && !this.drafts.save(doc);
    const warning = this.isUnsaved ? unsaved : "";
    // A screen reader speaks each change.
    if (part("warning").textContent !== warning) part("warning").textContent = warning;
  }

  private draw(): void {
    const { text, proc } = this.store.doc;
    const drafts = this.drafts.list();
    this.draftGroup.replaceChildren(...drafts.map((draft) => new Option(titleOf(draft), draft.key)));
    this.draftGroup.hidden = drafts.length === 0;
    const own = drafts.find(({ key }) => key === this.drafts.key);
    picker.value = own?.key ?? examples.find((example) => example.text === text && example.proc === proc)?.title ?? "";
    button("delete-draft").hidden = !own;
    button("return").hidden = !this.address.canReturn;
  }
}

/** For example, "Draft: main, 3 Mar, 14:05". */
function titleOf({ doc, used }: Draft): string {
  const name = doc.proc || (/^\s*procedure\s+(\w+)/m.exec(doc.text)?.[1] ?? doc.text.trim());
  const time = new Date(used).toLocaleString("en-GB", { day: "numeric", month: "short", hour: "2-digit", minute: "2-digit" });
  return `Draft: ${name.slice(0, 20)}, ${time}`;
}
