// Keeps what the user writes in the browser's storage, each program under a key of its own.

import type { Doc } from "./document";
import { deserialise, serialise } from "./link";

export interface Draft {
  key: string;
  /** When it was last open, in milliseconds since 1970. */
  used: number;
  doc: Doc;
}

const prefix = "janus2go draft ";

/** An entry is the time of use, a space and the document. */
function split(entry: string | null): { used: number; json: string } {
  const [, used = "0", json = ""] = /^(\d+) ([^]*)$/.exec(entry ?? "") ?? [];
  return { used: Number(used), json };
}

export class Drafts {
  /** The draft that this tab writes to, and what it last saw there. */
  private own: { key: string; json: string } | undefined;

  /** Even getting at the storage fails where it is forbidden. */
  constructor(private readonly storage: () => Storage) {}

  get key(): string | undefined {
    return this.own?.key;
  }

  /** The latest comes first. */
  list(): Draft[] {
    try {
      const storage = this.storage();
      const keys = Array.from({ length: storage.length }, (_, i) => storage.key(i) ?? "").filter((key) => key.startsWith(prefix));
      const drafts = keys.flatMap((key) => {
        const { used, json } = split(storage.getItem(key));
        const doc = deserialise(json);
        return doc ? [{ key, used, doc }] : [];
      });
      return drafts.sort((a, b) => b.used - a.used);
    } catch {
      return [];
    }
  }

  /** Leaves the present draft as it is. Saving goes on in the one that equals doc, or else in a new one. */
  turnTo(doc: Doc): void {
    const json = serialise(doc);
    const same = this.list().find((draft) => serialise(draft.doc) === json);
    this.own = same && { key: same.key, json };
  }

  /** It reports whether the browser took it. If another tab has changed the draft, both versions are kept. */
  save(doc: Doc): boolean {
    try {
      const [storage, json, { own }] = [this.storage(), serialise(doc), this];
      const key = own && split(storage.getItem(own.key)).json === own.json ? own.key : prefix + Math.random().toString(36).slice(2);
      storage.setItem(key, `${Date.now()} ${json}`);
      this.own = { key, json };
      return true;
    } catch {
      return false;
    }
  }

  /** Whether the draft still is as this tab left it. */
  isIntact(): boolean {
    return this.list().some(({ key, doc }) => key === this.own?.key && serialise(doc) === this.own.json);
  }

  delete(): void {
    if (this.own) this.storage().removeItem(this.own.key);
    this.own = undefined;
  }
}
