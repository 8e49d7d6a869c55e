// Keeps the address and the browser's history in step with the document.

import type { Doc } from "./document";
import { deserialise, fromFragment, serialise, toFragment } from "./link";

/** Browsers limit how often the address may change: Safari to 100 times in 30 seconds. */
const pause = 350;

// So the address may lag behind, and a reload may even load one that has just been replaced.
// The tab's own storage therefore has the latest document, and the address that it was shown at.
const latestKey = "janus2go latest";
const shownAtKey = "janus2go shown at";

function withTabStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined; // the page warns when a draft cannot be saved either
  }
}

function remember(doc: Doc | undefined): void {
  withTabStorage((storage) => {
    storage.removeItem(latestKey);
    storage.setItem(shownAtKey, location.hash);
    if (doc) storage.setItem(latestKey, serialise(doc));
  });
}

export class Address {
  private resting: ReturnType<typeof setTimeout> | undefined;
  private waiting: Doc | undefined;

  get isPlain(): boolean {
    return location.hash === "";
  }

  /** Whether Back returns to the document that this one displaced. */
  get canReturn(): boolean {
    return history.state === "picked";
  }

  /** What the tab was showing, if the page is being reloaded or returned to. */
  resume(): Doc | undefined {
    const isReload = performance.getEntriesByType("navigation").some((entry) => entry instanceof PerformanceNavigationTiming && entry.type === "reload");
    const latest = withTabStorage((storage) => (isReload || storage.getItem(shownAtKey) === location.hash ? storage.getItem(latestKey) : null));
    const doc = deserialise(latest ?? "");
    if (doc) this.write(doc);
    return doc;
  }

  /** Turns to what the address holds: nothing, if it is plain or damaged. */
  read(): Doc | undefined {
    this.cancel();
    remember(undefined);
    return fromFragment(location.hash);
  }

  /** Writes at once, or as soon as the browser allows. */
  follow(doc: Doc): void {
    if (this.resting !== undefined) {
      this.waiting = doc;
      remember(doc);
      return;
    }
    this.write(doc);
    this.resting = setTimeout(() => {
      const { waiting } = this;
      this.cancel();
      if (waiting) this.follow(waiting);
    }, pause);
  }

  write(doc: Doc): void {
    this.cancel();
    history.replaceState(history.state, "", toFragment(doc));
    remember(doc);
  }

  /** Starts another entry of the history. */
  push(left: Doc, next: Doc): void {
    this.write(left);
    history.pushState("picked", "", toFragment(next));
    remember(next);
  }

  /** The document is no longer the one that was picked. */
  dropReturn(): void {
    if (this.canReturn) history.replaceState(null, "");
  }

  private cancel(): void {
    clearTimeout(this.resting);
    [this.resting, this.waiting] = [undefined, undefined];
  }
}
