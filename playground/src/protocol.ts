// What the page asks the compiler. internal/tools/studio has the same types.

export type IntMode = "" | "64" | "32" | "big";

/** Lines and columns count from 1, columns in characters. */
export interface Span {
  line: number;
  col: number;
  endLine: number;
  endCol: number;
}

export interface Problem {
  at: Span;
  message: string;
  warning: boolean;
}

/** A clause has the same key as its inverse and their Go. */
export interface Clause {
  key: string;
  at: Span;
}

export interface Param {
  name: string;
  type: string;
  written: boolean;
  out: boolean;
  /** The initialiser of a variable of main, or "". */
  initial: string;
}

export interface Procedure {
  name: string;
  params: Param[];
  clauses: Clause[];
}

export interface Analysis {
  problems: Problem[];
  sound: boolean;
  classic: boolean;
  reads: boolean;
  procs: Procedure[];
  /** Of the procedures, if the text parses, since another may run where this one cannot. */
  names: string[];
}

export interface Line {
  text: string;
  key: string;
  /** Of Janus: it has Go of its own only without the optimiser. */
  merged?: boolean;
}

export type Language = "janus" | "go";

export interface Mirrored extends Record<Language, { forward: Line[]; inverse: Line[] }> {
  /** Why a direction has no Go, if one has none. */
  noGo: string;
  /** How the Go stands to the module's files. */
  about: string;
}

export interface ModuleFile {
  path: string;
  text: string;
}

export interface Module {
  name: string;
  files: ModuleFile[];
  /** Which part is left out and why, if one is. */
  lacking: string;
}

export type ScalarKind = "cell" | "float" | "text" | "char" | "ref";

export interface Value {
  /** A cell is any other scalar. A string is an array of chars, whose texts are their codes. */
  kind: ScalarKind | "array" | "string" | "stack" | "trail" | "record" | "map";
  text?: string;
  /** Its name in a record, or its key in a map. */
  field?: string;
  mark?: "read" | "written";
  /** The number of the record that a ref leads to, and whether that record leads back to the ref. */
  record?: number;
  cycle?: boolean;
  parts?: Value[];
  omitted?: number;
  /** Those of the omitted parts that the step has marked. The field of each is its index or key. */
  touched?: Value[];
}

/** A record behind a ref. */
export interface Pointee {
  number: number;
  type: string;
  /** How many lead to it, not counting a trail's. */
  refs: number;
  value: Value;
}

export interface Call {
  proc: string;
  inverse: boolean;
  depth: number;
  variables: { name: string; alias: string; value: Value }[];
}

/** What failed, or one of the calls that led there. One in a library has no place in the text. */
export interface FailureLine {
  at?: Span;
  text: string;
}

export interface State {
  steps: number;
  ended: boolean;
  failure?: FailureLine[];
  /** A warning, once an int has wrapped around. */
  wrapped?: FailureLine;
  next: string;
  clause: Clause;
  calls: Call[];
  records: Pointee[];
  output: string[];
  unprinted: number;
}

export interface Measures {
  steps: number;
  memory: number;
  garbage: number;
  traversals: number;
}

/** "undo" uncalls from the result of a call on the values, and "uncall" from the values themselves. */
export type Direction = "call" | "undo" | "uncall";

export interface Invocation {
  proc: string;
  values: Record<string, string>;
  direction: Direction;
  input: string;
}

export interface Requests {
  check: { ask: { text: string; int: IntMode; proc: string }; answer: Analysis };
  format: { ask: { text: string }; answer: string };
  mirror: { ask: { proc: string }; answer: Mirrored };
  module: { ask: { text: string; int: IntMode }; answer: Module };
  start: { ask: Invocation; answer: State };
  move: { ask: { steps: number; millis: number }; answer: State };
  measure: { ask: { outputs: string[] }; answer: Measures };
}

/** The worker answers each request in turn, or crashes. */
export type Reply = { answer: string } | { crash: string };
