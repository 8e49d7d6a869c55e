// Opens a program, and wires the header.

import { button, byId, part } from "./dom";
import { examples, opening } from "./examples";
import { fromFragment, toFragment } from "./link";
import { Session } from "./session";

const picker = byId("example", HTMLSelectElement);
let saving: ReturnType<typeof setTimeout> | undefined;
let clearing: ReturnType<typeof setTimeout> | undefined;

// The address always holds the program, so a reload loses nothing.
const session = new Session(() => {
  clearTimeout(saving);
  saving = setTimeout(save, 400);
});

function save(): void {
  history.replaceState(null, "", toFragment(session.shared));
}

function notify(text: string): void {
  part("notice").textContent = text;
  clearTimeout(clearing);
  clearing = setTimeout(() => (part("notice").textContent = ""), 5000);
}

function openAddress(): void {
  const shared = fromFragment(location.hash);
  if (!shared && location.hash.length > 1) notify("This link holds no program.");
  const { text, proc } = shared ?? opening;
  picker.value = [...examples].find(([, example]) => example.text === text && example.proc === proc)?.[0] ?? "";
  session.open(shared ?? opening);
}

picker.append(new Option("Examples…", ""), ...[...examples.keys()].map((name) => new Option(name)));
picker.addEventListener("input", () => {
  const example = examples.get(picker.value);
  if (example) session.open(example);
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
});

addEventListener("hashchange", openAddress);
openAddress();
