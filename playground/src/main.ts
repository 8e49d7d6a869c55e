// Opens a program, and wires the header.

import { button, byId, part } from "./dom";
import { examples, opening, type Example } from "./examples";
import { fromFragment, toFragment, type Shared } from "./link";
import { arrangePanes } from "./panes";
import { Session } from "./session";

const picker = byId("example", HTMLSelectElement);
let saving: ReturnType<typeof setTimeout> | undefined;
let clearing: ReturnType<typeof setTimeout> | undefined;

// The address follows the program, so a reload keeps it. Browsers limit how often it may change.
const session = new Session(() => {
  saving ??= setTimeout(save, 300);
});

function save(): void {
  clearTimeout(saving);
  saving = undefined;
  const { shared } = session;
  history.replaceState(null, "", toFragment(shared));
  picker.value = examples.find(({ text, proc }) => text === shared.text && proc === shared.proc)?.title ?? "";
}

function sharing({ text, proc, values }: Example): Shared {
  return { text, proc, values, int: "", inverse: false, input: "", answers: {} };
}

function notify(text: string): void {
  part("notice").textContent = text;
  clearTimeout(clearing);
  clearing = setTimeout(() => (part("notice").textContent = ""), 5000);
}

function openAddress(): void {
  const shared = fromFragment(location.hash);
  if (!shared && location.hash.length > 1) notify("This link holds no program.");
  session.open(shared ?? sharing(opening));
  save();
}

picker.append(new Option("Examples…", ""), ...examples.map(({ title }) => new Option(title)));
picker.addEventListener("input", () => {
  const example = examples.find(({ title }) => title === picker.value);
  if (!example) return;
  save();
  history.pushState(null, "", toFragment(sharing(example))); // so that Back returns to the user's own
  openAddress();
});

button("format").addEventListener("click", () => void session.format().then(notify));

async function share(): Promise<string> {
  save();
  try {
    await navigator.clipboard.writeText(location.href);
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
  localStorage.setItem("theme", dataset.theme);
});

try {
  document.documentElement.dataset.theme = localStorage.getItem("theme") ?? "";
} catch {
  // A browser may forbid storage; the system's theme then holds.
}

addEventListener("beforeunload", save);
addEventListener("hashchange", openAddress);
arrangePanes();
openAddress();
