// What the user has written: a program, and how to run it. Plain data and pure functions.

import type { Example } from "./examples";
import type { Direction, IntMode, Invocation, Param, Procedure } from "./protocol";

/** What the user has given one procedure. */
export interface Settings {
  readonly values: ReadonlyMap<string, string>;
  /** Whether a parameter holds the answer, where the user or an example has said. */
  readonly answers: ReadonlyMap<string, boolean>;
  readonly input: string;
}

export interface Doc {
  readonly text: string;
  readonly int: IntMode;
  /** The chosen procedure. The choice outlives a typing mistake in its name. */
  readonly proc: string;
  readonly direction: Direction;
  /** By procedure. */
  readonly settings: ReadonlyMap<string, Settings>;
}

/** Among the answers, it stands for the parameters that are not named. */
const anyOther = "*";

export function blank(text: string, int: IntMode = ""): Doc {
  return { text, int, proc: "", direction: "call", settings: new Map() };
}

export function fromExample({ text, proc, values, answers }: Example): Doc {
  const ticks = new Map(answers.map((name) => [name, true]));
  if (answers.length > 0) ticks.set(anyOther, false);
  return withSettings({ ...blank(text), proc }, proc, { values: new Map(Object.entries(values)), answers: ticks });
}

export function intMode(text: string | null): IntMode {
  return text === "64" || text === "32" || text === "big" ? text : "";
}

export function settingsOf(doc: Doc, proc: string): Settings {
  return doc.settings.get(proc) ?? { values: new Map(), answers: new Map(), input: "" };
}

export function withSettings(doc: Doc, proc: string, changes: Partial<Settings>): Doc {
  return { ...doc, settings: new Map(doc.settings).set(proc, { ...settingsOf(doc, proc), ...changes }) };
}

export function withValue(doc: Doc, proc: string, name: string, value: string): Doc {
  const values = new Map(settingsOf(doc, proc).values).set(name, value);
  if (value === "") values.delete(name);
  return withSettings(doc, proc, { values });
}

export function withAnswer(doc: Doc, proc: string, name: string, holds: boolean): Doc {
  return withSettings(doc, proc, { answers: new Map(settingsOf(doc, proc).answers).set(name, holds) });
}

/** A link may name no procedure. What it gives then belongs to the one that runs. */
export function adopt(doc: Doc, proc: string): Doc {
  return doc.settings.has("") ? followRename(doc, [""], [proc]) : doc;
}

/** If one name has given way to one other, the procedure was renamed, and takes along what it was given. */
export function followRename(doc: Doc, before: string[], after: string[]): Doc {
  const [old, ...alsoGone] = before.filter((name) => !after.includes(name));
  const [name, ...alsoNew] = after.filter((candidate) => !before.includes(candidate));
  if (old === undefined || name === undefined || alsoGone.length + alsoNew.length > 0 || doc.settings.has(name)) return doc;
  const settings = new Map([...doc.settings].map(([proc, given]) => [proc === old ? name : proc, given]));
  return doc.proc === old || doc.settings.has(old) ? { ...doc, proc: doc.proc === old ? name : doc.proc, settings } : doc;
}

/** The procedure to run: the chosen one, or else main, or else the first. */
export function procedureOf<Named extends { name: string }>(doc: Doc, procs: Named[]): Named | undefined {
  return procs.find(({ name }) => name === doc.proc) ?? procs.find(({ name }) => name === "main") ?? procs[0];
}

export function invocationOf(doc: Doc, proc: Procedure): Invocation {
  const { values, input } = settingsOf(doc, proc.name);
  const given = [...values].filter(([name]) => proc.params.some((param) => param.name === name));
  return { proc: proc.name, values: Object.fromEntries(given), direction: doc.direction, input };
}

/** An out parameter always holds the answer. Where there is none and nobody has chosen, all that is written does. */
export function answersOf(doc: Doc, { name, params }: Procedure): string[] {
  const { answers } = settingsOf(doc, name);
  const hasOut = params.some(({ out }) => out);
  const holds = (param: Param): boolean => param.out || (answers.get(param.name) ?? answers.get(anyOther) ?? (param.written && !hasOut));
  return params.filter(holds).map((param) => param.name);
}

/** One change to the text. */
export interface Edit {
  /** The text after it. */
  text: string;
  /** The old text, split into what the change has left and what it has taken. */
  kept: string;
  removed: string;
  /** A paste, an undo or a redo, which may bring an earlier program back. */
  restores: boolean;
  /** An undo or a redo. */
  retraces: boolean;
}

const withoutComments = (text: string): string => text.replace(/\/\/.*|\/\*[^]*?\*\//g, "");

/**
 * Whether an edit ends a program: it leaves no code, or takes every procedure's heading and more.
 * The names cannot tell, since the next program may use the same ones.
 */
export function endsProgram({ kept, removed }: Edit): boolean {
  const [left, taken] = [withoutComments(kept).trim(), withoutComments(removed).trim()];
  if (left === "") return taken !== "";
  return !/\bprocedure\b/.test(left) && /\bprocedure\b[^)]*\)\s*\S/.test(taken);
}
