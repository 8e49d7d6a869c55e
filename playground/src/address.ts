// Keeps the address and the browser's history in step with the document.

import type { Doc } from "./document";
import { deserialise, fromFragment, serialise, toFragment } from "./link";

/** Browsers limit how often the address may change: Safari to 100 times in 30 seconds. */
const pause = 350;

/** While the address lags behind, the tab's storage has the document under this key, for a reload. */
const lagKey = (): string => `janus2go ahead of ${location.hash.slice(-40)}`;

function withTabStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined; // the page warns that it cannot save when a draft fails likewise
  }
}

export class Address {
  private resting: ReturnType<typeof setTimeout> | undefined;
  private waiting: Doc | undefined;

  constructor() {
    // A reload has already chosen its address, and another entry of the history has its own document.
    for (const event of ["beforeunload", "popstate"]) {
      addEventListener(event, () => {
        this.forget();
      });
    }
  }

  get isPlain(): boolean {
    return location.hash === "";
  }

  /** Whether Back returns to the document that this one displaced. */
  get canReturn(): boolean {
    return history.state === "picked";
  }

  /** It gives nothing if the link is damaged. */
  read(): Doc | undefined {
    const ahead = deserialise(withTabStorage((storage) => storage.getItem(lagKey())) ?? "");
    if (ahead) this.write(ahead);
    return ahead ?? fromFragment(location.hash);
  }

  /** Writes at once, or as soon as the browser allows. */
  follow(doc: Doc): void {
    if (this.resting === undefined) {
      this.write(doc);
      this.resting = setTimeout(() => {
        const { waiting } = this;
        this.forget();
        if (waiting) this.follow(waiting);
      }, pause);
      return;
    }
    this.waiting = doc;
    withTabStorage((storage) => {
      storage.setItem(lagKey(), serialise(doc));
    });
  }

  write(doc: Doc): void {
    this.forget();
    withTabStorage((storage) => {
      storage.removeItem(lagKey());
    });
    history.replaceState(history.state, "", toFragment(doc));
  }

  /** Starts another entry of the history. */
  push(left: Doc, next: Doc): void {
    this.write(left);
    history.pushState("picked", "", toFragment(next));
  }

  /** The document is no longer the one that was picked. */
  dropReturn(): void {
    if (this.canReturn) history.replaceState(null, "");
  }

  private forget(): void {
    clearTimeout(this.resting);
    [this.resting, this.waiting] = [undefined, undefined];
  }
}
