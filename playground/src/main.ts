// Opens a program, and wires the header.

import { button, part } from "./dom";
import { arrangePanes } from "./panes";
import { Session } from "./session";
import { Shelf } from "./shelf";
import { Store } from "./store";
import { Tour } from "./tour";

const store = new Store();
const session = new Session(store);
const shelf = new Shelf(store);
new Tour(store, shelf).show();
let clearing: ReturnType<typeof setTimeout> | undefined;

function notify(text: string): void {
  part("notice").textContent = text;
  clearTimeout(clearing);
  clearing = setTimeout(() => (part("notice").textContent = ""), 5000);
}

button("format").addEventListener("click", () => void session.format().then(notify));

async function share(): Promise<string> {
  const link = shelf.link();
  try {
    await navigator.clipboard.writeText(link);
    return "The link is copied.";
  } catch {
    return "The link is in the address bar.";
  }
}

button("share").addEventListener("click", () => void share().then(notify));

button("theme").addEventListener("click", () => {
  const { dataset } = document.documentElement;
  const dark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = dark ? "light" : "dark";
  try {
    localStorage.setItem("theme", dataset.theme);
  } catch {
    // The choice then lasts until the page is left.
  }
});

try {
  document.documentElement.dataset.theme = localStorage.getItem("theme") ?? "";
} catch {
  // A browser may forbid storage; the system's theme then holds.
}

arrangePanes();
