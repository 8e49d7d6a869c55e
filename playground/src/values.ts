// Draws a run's variables, output and measures.

import { make, part } from "./dom";
import type { Call, Measures, State, Value } from "./protocol";

/** For how many drawings a cell stays tinted, so that the eye can follow a search. */
const afterglow = 12;

export class Values {
  private touched = new Map<string, { mark: string; at: number }>();
  private drawings = 0;

  draw(state: State | undefined): void {
    this.drawings++;
    if (!state?.steps) this.touched.clear();
    part("calls").replaceChildren(...(state?.calls ?? []).map((call) => this.call(call)));
    const output = [...(state?.output ?? []), ...(state?.unprinted ? [`… and ${state.unprinted} more lines`] : [])];
    part("output").textContent = output.join("\n");
    part("printed").hidden = output.length === 0;
  }

  private call({ proc, inverse, depth, variables }: Call): HTMLElement {
    const title = make("h3", inverse ? "back" : "ahead", `${inverse ? "uncall" : "call"} ${proc}`);
    if (depth > 0) title.append(make("span", "hint", ` at depth ${depth}`));
    const drawn = variables.map(({ name, alias, value }) => {
      const shown = alias ? make("span", "alias", `is ${alias}`) : this.value(value, `${depth} ${name}`);
      const variable = make("div", `variable of-${value.kind}`, make("span", "name", name), shown);
      variable.dataset.name = name;
      return variable;
    });
    return make("div", "call", title, make("div", "variables", ...drawn));
  }

  private value({ kind, text, mark, parts = [], omitted }: Value, path: string): HTMLElement {
    const element = make("div", kind, text ?? "");
    const earlier = this.touched.get(path);
    if (mark) {
      element.classList.add(mark);
      element.title = `just ${mark}`;
      this.touched.set(path, { mark, at: this.drawings });
    } else if (earlier && kind === "cell" && path.includes("[") && this.drawings - earlier.at < afterglow) {
      element.classList.add(`was-${earlier.mark}`);
    }
    for (const [i, inner] of parts.entries()) {
      const label = inner.field ?? (kind === "array" ? String(i) : i === 0 ? "top" : "\u00a0");
      element.append(make("div", "slot", this.value(inner, `${path}[${i}]`), make("span", "label", label)));
    }
    if (omitted) element.append(make("span", "hint", `and ${omitted} more`));
    else if (kind !== "cell" && parts.length === 0) element.append(make("span", "hint", "empty"));
    return element;
  }
}

const measureNames: [keyof Measures, string, string][] = [
  ["steps", "In all: steps", "Of the whole run, by the paper's count, which differs a little from the stops here"],
  ["memory", "memory", "M: the most words in use beyond the input and the answer"],
  ["garbage", "garbage", "G: the words left changed outside the answer"],
  ["traversals", "traversals", "Passes over the input"],
];

/** A string says why there are none. */
export function drawMeasures(measures: Measures | string): void {
  const drawn =
    typeof measures === "string"
      ? [make("div", "hint", measures)]
      : measureNames.map(([key, name, meaning]) => {
          const entry = make("div", "", make("dt", "", name), make("dd", "", String(measures[key])));
          entry.title = meaning;
          return entry;
        });
  part("measures").replaceChildren(...drawn);
}
