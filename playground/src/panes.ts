// Lets the user resize and fold the panes, and remembers how they were left.

import { part } from "./dom";

/** A pane's share of its row or column, in percent. */
const shares = { least: 15, usual: 55, most: 85, perKey: 5 };

/** How to unfold each element that can be folded. */
const unfolders = new Map<HTMLElement, () => void>();

export function arrangePanes(): void {
  for (const separator of document.querySelectorAll<HTMLElement>("main [role=separator]")) resizeWith(separator);
  for (const toggle of document.querySelectorAll<HTMLElement>(".fold")) foldWith(toggle);
}

/** Unfolds whatever hides the element, and scrolls the page to it. */
export function bringIntoView(element: HTMLElement): void {
  for (const [pane, unfold] of unfolders) if (pane.contains(element)) unfold();
  element.scrollIntoView({ block: "nearest" });
}

function controlledBy(control: HTMLElement): HTMLElement {
  return part(control.getAttribute("aria-controls") ?? "");
}

function foldWith(toggle: HTMLElement): void {
  const pane = controlledBy(toggle);
  const key = `folded.${pane.id}`;
  const show = (folded: boolean): void => {
    pane.classList.toggle("folded", folded);
    toggle.ariaExpanded = String(!folded);
  };
  const fold = (folded: boolean): void => {
    show(folded);
    remember(key, String(folded));
  };
  show(recall(key) === "true");
  toggle.addEventListener("click", () => {
    fold(!pane.classList.contains("folded"));
  });
  unfolders.set(pane, () => {
    fold(false);
  });
}

function resizeWith(separator: HTMLElement): void {
  const pane = controlledBy(separator);
  const key = `share.${pane.id}`;
  const upright = separator.getAttribute("aria-orientation") === "vertical";
  let share = shares.usual;
  const show = (wanted: number): void => {
    share = Math.min(shares.most, Math.max(shares.least, wanted));
    pane.style.setProperty("--share", String(share));
    separator.ariaValueNow = String(Math.round(share));
  };
  const resize = (wanted: number): void => {
    show(wanted);
    remember(key, String(share));
  };
  [separator.ariaValueMin, separator.ariaValueMax] = [String(shares.least), String(shares.most)];
  show(Number(recall(key)) || shares.usual);

  separator.addEventListener("pointerdown", ({ pointerId }) => {
    separator.setPointerCapture(pointerId);
  });
  separator.addEventListener("pointermove", ({ pointerId, clientX, clientY }) => {
    if (!separator.hasPointerCapture(pointerId) || !pane.parentElement) return;
    const whole = pane.parentElement.getBoundingClientRect();
    resize(100 * (upright ? (clientX - whole.left) / whole.width : (clientY - whole.top) / whole.height));
  });
  separator.addEventListener("dblclick", () => {
    resize(shares.usual);
  });
  separator.addEventListener("keydown", (event) => {
    const [less, more] = upright ? (["ArrowLeft", "ArrowRight"] as const) : (["ArrowUp", "ArrowDown"] as const);
    const byKey: Record<string, number> = { [less]: share - shares.perKey, [more]: share + shares.perKey, Home: shares.least, End: shares.most, Enter: shares.usual };
    const wanted = byKey[event.key];
    if (wanted === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    resize(wanted);
  });
}

function recall(key: string): string | null {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

function remember(key: string, value: string): void {
  try {
    localStorage.setItem(key, value);
  } catch {
    // A browser may forbid storage. The layout then lasts as long as the page.
  }
}
