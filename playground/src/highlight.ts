// Colours for Janus and Go, in the editor and outside it.

import { StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { classHighlighter, highlightCode } from "@lezer/highlight";
import { make } from "./dom";
import type { Language } from "./protocol";

const words = (list: string): Set<string> => new Set(list.split(" "));

const janusKeywords = words(
  "procedure private struct if then else fi from do loop until iterate by to end local delocal ancilla constant call uncall " +
    "external push pop assert error skip print printf show read write size empty top func ordered comparable " +
    "while within apply undo var out type new insert remove delete splice",
);
const classicKeywords = words("procedure if then else fi from do loop until call uncall error skip read write");
const goKeywords = words("func if else for return var const break continue range switch case default goto package import type struct interface defer");
const typeWords = words(
  "int i8 i16 i32 i64 u8 u16 u32 u64 bool stack char string trail f64 f32 text map ref " +
    "error uint int8 int16 int32 int64 uint8 uint16 uint32 uint64 float32 float64",
);
const literals = words("true false nil");

interface Within {
  comment: boolean;
}

function define(keywords: Set<string>, lineComment: RegExp): StreamLanguage<Within> {
  const token = (stream: StringStream, within: Within): string | null => {
    if (within.comment || stream.match("/*")) {
      within.comment = !stream.match(/^.*?\*\//);
      if (within.comment) stream.skipToEnd();
      return "comment";
    }
    if (stream.match(lineComment)) return "comment";
    if (stream.match(/^"(\\.|[^"\\])*"?/)) return "string";
    if (stream.match(/^\d+\.\d+([eE][-+]?\d+)?|^\d\w*/)) return "number";
    if (stream.peek() === "<" && /^\s*#include\s*</.test(stream.string) && stream.match(/^<[^>]*>/)) return "string";
    if (stream.match(/^#(define|include)\b/)) return "keyword";
    if (stream.match(/^(<=>|(?:[-+^*/:]|<<<|>>>)=)/)) return "operator";
    if (!stream.match(/^[\p{L}_][\p{L}\p{Mn}\p{Mc}\d_']*/u)) {
      stream.next();
      return null;
    }
    const word = stream.current();
    if (keywords.has(word)) return "keyword";
    if (typeWords.has(word)) return "typeName";
    return literals.has(word) ? "number" : null;
  };
  return StreamLanguage.define({ startState: () => ({ comment: false }), token, languageData: { commentTokens: { line: "//" } } });
}

export const janus = define(janusKeywords, /^\/\/.*/);
export const classicJanus = define(classicKeywords, /^(\/\/|;).*/);
const go = define(goKeywords, /^\/\/.*/);

/** For an editor that only shows code. */
export const colours = (language: Language): Extension => [language === "go" ? go : janus, syntaxHighlighting(classHighlighter)];

export function coloured(text: string, language: Language): Node[] {
  const nodes: Node[] = [];
  highlightCode(
    text,
    (language === "go" ? go : janus).parser.parse(text),
    classHighlighter,
    (piece, classes) => nodes.push(classes ? make("span", classes, piece) : new Text(piece)),
    () => nodes.push(new Text("\n")),
  );
  return nodes;
}
