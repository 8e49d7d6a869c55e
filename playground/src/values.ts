// Draws a run's variables, output and measures.

import { Changes } from "./changes";
import { make, part } from "./dom";
import type { Call, Measures, Pointee, State, Value } from "./protocol";
import { letters, quotedChar } from "./strings";
import "./values.css";

export class Values {
  private readonly changes = new Changes();
  private printed = 0;

  draw(state: State | undefined): void {
    const { calls = [], records = [], output = [], unprinted = 0, steps = 0 } = state ?? {};
    this.changes.begin(steps === 0);
    part("calls").replaceChildren(...calls.map((call) => this.call(call)), ...(records.length > 0 ? [this.heap(records)] : []));
    part("output").textContent = [...output, ...(unprinted ? [`… and ${unprinted} more lines`] : [])].join("\n");
    part("printed").hidden = output.length === 0;
    const printed = output.length + unprinted;
    this.changes.reveal(part("state"), printed > this.printed ? part("printed") : undefined);
    this.printed = printed;
  }

  private call({ proc, inverse, depth, variables }: Call): HTMLElement {
    const title = make("h3", inverse ? "back" : "ahead", `${inverse ? "uncall" : "call"} ${proc}`);
    if (depth > 0) title.append(make("span", "hint", ` at depth ${depth}`));
    const drawn = variables.map(({ name, alias, value }) => {
      const shown = alias ? make("span", "alias", `is ${alias}`) : this.value(value, `${depth} ${name}`);
      const small = alias || shown.classList.contains("cell");
      const variable = make("div", small ? "variable" : "variable wide", make("span", "name", name), shown);
      variable.dataset.name = name;
      return variable;
    });
    return make("div", "call", title, make("div", "variables", ...drawn));
  }

  private heap(records: Pointee[]): HTMLElement {
    const drawn = records.map(({ number, type, refs, value }) => {
      const title = make("div", "caption", make("span", "number", `#${number}`), ` ${type}`);
      if (refs > 1) title.append(make("span", "hint", ` shared by ${refs} refs`));
      if (refs === 0) title.append(make("span", "hint", " only on the trail"));
      return tinted(make("div", "pointee", title, this.value(value, `#${number}`)), number);
    });
    return make("div", "heap", make("h3", "", "Records behind refs"), make("div", "variables", ...drawn));
  }

  private value(value: Value, path: string): HTMLElement {
    const element = scalar(value) ?? this.container(value, path);
    this.changes.note(element, value, path);
    return element;
  }

  private container({ kind, parts = [], omitted, touched = [] }: Value, path: string): HTMLElement {
    const drawn = kind === "string" ? [this.string(parts, path)] : parts.map((inner, i) => this.slot(kind, inner, i, path));
    const element = make("div", kind, ...drawn);
    if (omitted) element.append(make("span", "hint", `and ${omitted} more${touched.length > 0 ? ", among them" : ""}`));
    else if (drawn.length === 0) element.append(make("span", "hint", "empty"));
    element.append(...touched.map((inner) => this.slot(kind, inner, 0, path)));
    return element;
  }

  private slot(within: Value["kind"], value: Value, index: number, path: string): HTMLElement {
    const drawn = this.value(value, `${path}[${value.field ?? index}]`);
    if (within === "map") return make("div", "entry", make("span", "key", `${value.field ?? ""}:`), drawn);
    const listed = within === "array" ? String(index) : index === 0 ? "top" : "\u00a0";
    return make("div", "slot", drawn, make("span", "label", value.field ?? listed));
  }

  private string(chars: Value[], path: string): HTMLElement {
    const drawn = letters(chars).map(({ index, codes, ...letter }) => {
      const element = make("span", codes[0] === 0 ? "letter zero" : "letter", letter.text);
      this.changes.note(element, { kind: "char", ...letter }, `${path}[${index}]`);
      element.title = `[${index}] is ${codes.join(", ")}`;
      return element;
    });
    return make("span", "letters", '"', ...drawn, '"');
  }
}

/** It gives nothing for a container. */
function scalar({ kind, text = "", record, cycle }: Value): HTMLElement | undefined {
  switch (kind) {
    case "cell":
      return make("div", "cell", text);
    case "float":
      return make("div", "cell float", /^-?\d+$/.test(text) ? `${text}.0` : text);
    case "text":
      return make("div", "cell text", text);
    case "char":
      return make("div", "cell char", quotedChar(Number(text)), make("span", "label", ` ${text}`));
    case "ref":
      if (!record) return make("div", "cell ref", text);
      return tinted(make("div", cycle ? "cell ref cycle" : "cell ref", cycle ? "↺ " : "→ ", make("span", "number", `#${record}`)), record);
    default:
      return undefined;
  }
}

/** Gives a record, and the refs to it, a hue that is far from those of its neighbours. */
function tinted(element: HTMLElement, record: number): HTMLElement {
  element.style.setProperty("--hue", String((record * 137 + 130) % 360));
  return element;
}

const measureNames: [keyof Measures, string, string][] = [
  ["steps", "In all: steps", "Of the whole call"],
  ["memory", "memory", "M: the most words in use beyond the input and the answer"],
  ["garbage", "garbage", "G: the words left changed outside the answer"],
  ["traversals", "traversals", "Passes over the input"],
];

/** A string says why there are none. */
export function drawMeasures(measures: Measures | string): void {
  if (typeof measures === "string") {
    part("measures").replaceChildren(make("p", "hint", measures));
    return;
  }
  const entries = measureNames.map(([key, name, meaning]) => {
    const entry = make("div", "", make("dt", "", name), make("dd", "", String(measures[key])));
    entry.title = meaning;
    return entry;
  });
  part("measures").replaceChildren(make("dl", "", ...entries));
}
