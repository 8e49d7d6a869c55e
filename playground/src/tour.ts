// Says what to watch while the text is an example's, and leads to its neighbours.

import { fromExample } from "./document";
import { make, part } from "./dom";
import { examples } from "./examples";
import type { Shelf } from "./shelf";
import type { Store } from "./store";
import "./tour.css";

export class Tour {
  private readonly words = make("span", "words");
  private readonly previous = make("button", "", "‹");
  private readonly next = make("button", "");
  private readonly ways = make("span", "ways", this.previous, this.next);
  private place = -1;

  constructor(private readonly store: Store, shelf: Shelf) {
    store.listen(() => {
      this.show();
    });
    // The tour is a ring, so neither button ever has to vanish from under the focus.
    const lead = (button: HTMLButtonElement, id: string, by: number): void => {
      button.id = id;
      button.addEventListener("click", () => {
        const example = examples.at((this.place + by) % examples.length);
        if (example) shelf.pick(fromExample(example));
      });
    };
    lead(this.previous, "previous-example", -1);
    lead(this.next, "next-example", 1);
    this.previous.title = this.previous.ariaLabel = "Previous example";
  }

  show(): void {
    const place = examples.findIndex((example) => example.text === this.store.doc.text);
    if (place === this.place) return;
    this.place = place;
    const example = examples[place];
    if (!example) {
      part("watch").replaceChildren();
      return;
    }
    const watch = example.watch.split("`").map((piece, i) => (i % 2 === 1 ? make("code", "", piece) : piece));
    this.words.replaceChildren(make("strong", "", `${place + 1} of ${examples.length}. ${example.title}.`), " ", ...watch);
    this.next.textContent = place + 1 < examples.length ? "Next example ›" : "First example ›";
    if (!this.words.isConnected) part("watch").append(this.words, this.ways);
  }
}
