// A program and its arguments, in the part of a URL that no server sees.

import type { IntMode, Invocation } from "./protocol";

export interface Shared extends Invocation {
  text: string;
  int: IntMode;
  /** Whether a parameter holds the answer, where the user has said. */
  answers: Record<string, boolean>;
}

const valuePrefix = "arg.";

export function toFragment({ text, int, proc, values, inverse, input, answers }: Shared): string {
  const fields = new URLSearchParams({ proc });
  for (const [name, value] of Object.entries(values)) fields.set(valuePrefix + name, value);
  for (const [name, holds] of Object.entries(answers)) fields.append(holds ? "answer" : "garbage", name);
  if (int) fields.set("int", int);
  if (inverse) fields.set("inverse", "1");
  if (input) fields.set("input", input);
  fields.set("program", text);
  return `#${fields.toString()}`;
}

export function fromFragment(fragment: string): Shared | undefined {
  const fields = new URLSearchParams(fragment.slice(1));
  const text = fields.get("program");
  if (text === null) return undefined;
  const values = [...fields].filter(([key]) => key.startsWith(valuePrefix));
  return {
    text,
    int: intMode(fields.get("int")),
    proc: fields.get("proc") ?? "",
    values: Object.fromEntries(values.map(([key, value]) => [key.slice(valuePrefix.length), value])),
    answers: Object.fromEntries([...fields].filter(([key]) => key === "answer" || key === "garbage").map(([key, name]) => [name, key === "answer"])),
    inverse: fields.has("inverse"),
    input: fields.get("input") ?? "",
  };
}

export function intMode(text: string | null): IntMode {
  return text === "64" || text === "32" || text === "big" ? text : "";
}
