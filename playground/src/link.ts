// A document as text, for storage, and as the part of a URL that no server sees.
//
// A link is #z=DATA.SUM. DATA is the stored form, deflated and in base64url, and SUM is a checksum
// of DATA. The older links, #proc=…&program=…, have no checksum.

import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import { blank, type Doc, intMode, type Settings, withSettings } from "./document";
import type { Direction } from "./protocol";

const directions: Direction[] = ["call", "undo", "uncall"];

/** The editor has one kind of line break. */
const withNewlines = (text: string): string => text.replace(/\r\n?/g, "\n");

export function serialise({ text, int, proc, direction, settings }: Doc): string {
  return JSON.stringify([text, int, proc, direction, [...settings].map(([name, { values, answers, input }]) => [name, [...values], [...answers], input])]);
}

/** It gives nothing for a text that serialise cannot have written. */
export function deserialise(json: string): Doc | undefined {
  try {
    const [text, int, proc, direction, settings] = list(JSON.parse(json));
    return {
      ...blank(withNewlines(string(text)), intMode(string(int))),
      proc: string(proc),
      direction: directions.find((known) => known === direction) ?? "call",
      settings: new Map(list(settings).map(namedSettings)),
    };
  } catch {
    return undefined;
  }
}

function namedSettings(entry: unknown): [string, Settings] {
  const [proc, values, answers, input] = list(entry);
  return [string(proc), { values: byName(values, string), answers: byName(answers, Boolean), input: string(input) }];
}

function byName<Value>(entries: unknown, read: (value: unknown) => Value): Map<string, Value> {
  const pairs = list(entries).map(list);
  return new Map(pairs.map(([name, value]) => [string(name), read(value)]));
}

function list(value: unknown): unknown[] {
  if (!Array.isArray(value)) throw new TypeError("expected a list");
  return value;
}

function string(value: unknown): string {
  if (typeof value !== "string") throw new TypeError("expected a string");
  return value;
}

/** FNV-1a, as 8 hex digits. A change to any one character changes it. */
function checksum(data: string): string {
  let sum = 0x811c9dc5;
  for (let i = 0; i < data.length; i++) sum = Math.imul(sum ^ data.charCodeAt(i), 0x01000193);
  return (sum >>> 0).toString(16).padStart(8, "0");
}

export function toFragment(doc: Doc): string {
  const base64 = btoa(strFromU8(deflateSync(strToU8(serialise(doc))), true));
  const data = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `#z=${data}.${checksum(data)}`;
}

/** It gives nothing for a link that is cut short or damaged. */
export function fromFragment(fragment: string): Doc | undefined {
  const [, data, sum] = /^#z=([\w-]+)\.(\w+)$/.exec(fragment) ?? [];
  if (data === undefined) return fromOlderFragment(fragment);
  if (sum !== checksum(data)) return undefined;
  try {
    return deserialise(strFromU8(inflateSync(strToU8(atob(data.replaceAll("-", "+").replaceAll("_", "/")), true))));
  } catch {
    return undefined;
  }
}

function fromOlderFragment(fragment: string): Doc | undefined {
  const fields = new URLSearchParams(fragment.slice(1));
  const text = fields.get("program");
  const endsInsideEscape = /%[0-9A-F]?$/.test(fragment);
  if (text === null || endsInsideEscape) return undefined;
  const prefix = "arg.";
  const values = [...fields].filter(([key]) => key.startsWith(prefix)).map(([key, value]) => [key.slice(prefix.length), value] as const);
  const ticks = [...fields].filter(([key]) => key === "answer" || key === "garbage").map(([key, name]) => [name, key === "answer"] as const);
  const proc = fields.get("proc") ?? "";
  const doc: Doc = { ...blank(withNewlines(text), intMode(fields.get("int"))), proc, direction: fields.has("inverse") ? "uncall" : "call" };
  return withSettings(doc, proc, { values: new Map(values), answers: new Map(ticks), input: fields.get("input") ?? "" });
}
