// Turns the bytes of a char array into text.

import type { Value } from "./protocol";

/** One character of a string, which UTF-8 may spread over several chars. */
export interface Letter {
  text: string;
  mark: Value["mark"];
  index: number;
  codes: number[];
}

const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const escapes = new Map([[0, "\\0"], [9, "\\t"], [10, "\\n"], [13, "\\r"], [34, '\\"'], [92, "\\\\"]]);

const escaped = (code: number): string => escapes.get(code) ?? `\\x${code.toString(16).padStart(2, "0")}`;

/** The visible character that the bytes spell, if they spell one. */
function spelled(codes: number[]): string | undefined {
  try {
    const text = utf8.decode(Uint8Array.from(codes));
    return /^[^\p{C}"\\]$/u.test(text) ? text : undefined;
  } catch {
    return undefined;
  }
}

export const quotedChar = (code: number): string => `'${spelled([code]) ?? escaped(code)}'`;

/** The zeros that end a string are left out, unless the step has touched them. */
export function letters(chars: Value[]): Letter[] {
  const bytes = chars.map(({ text }) => Number(text));
  const end = chars.findLastIndex(({ text, mark }) => text !== "0" || mark) + 1;
  const found: Letter[] = [];
  for (let index = 0; index < end; ) {
    const first = bytes[index] ?? 0;
    const whole = bytes.slice(index, index + (first >= 0xf0 ? 4 : first >= 0xe0 ? 3 : first >= 0xc0 ? 2 : 1));
    const text = spelled(whole);
    const codes = text ? whole : [first];
    const marks = chars.slice(index, index + codes.length).map(({ mark }) => mark);
    found.push({ text: text ?? escaped(first), mark: marks.includes("written") ? "written" : marks.find(Boolean), index, codes });
    index += codes.length;
  }
  return found;
}
