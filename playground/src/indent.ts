// Indents Janus as it is typed, the way that Format would.

import { indentWithTab } from "@codemirror/commands";
import { indentOnInput, indentService, indentUnit } from "@codemirror/language";
import { countColumn, EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";

const unit = 4;

/** For each word that opens a block: the words that part it, and the one that closes it. */
const blockWords = new Map<string, { parts: string[]; closers: string[] }>([
  ["if", { parts: ["then", "else"], closers: ["fi", "end"] }],
  ["from", { parts: ["do", "loop"], closers: ["until"] }],
  ["while", { parts: ["do"], closers: ["end"] }],
  ["within", { parts: ["apply"], closers: ["end"] }],
  ["iterate", { parts: [], closers: ["end"] }],
  ["undo", { parts: [], closers: ["end"] }],
  ["local", { parts: [], closers: ["delocal"] }],
  ["(", { parts: [], closers: [")"] }],
  ["[", { parts: [], closers: ["]"] }],
  ["{", { parts: [], closers: ["}"] }],
]);
const declarationWords = ["procedure", "private", "struct", "func", "type", "#"];

interface Block {
  parts: string[];
  closers: string[];
  /** The indentation of the line that opens it. */
  outer: number;
  /** That of its first line. The others follow it, in case the writer has a style of their own. */
  inner?: number;
}

const commentOrQuote = /\/\*[^]*?(?:\*\/|$)|(?:\/\/|;).*|"(?:\\.|[^"\\\n])*"?/g;
/** A name keeps what shows it to be one, so that `call undo` and `apply += 1` are not taken for keywords. */
const token = /(?:\b(?:call|uncall|int) +|\.)?[\p{L}_][\p{L}\d_']*(?: *(?:[-+^*/:]=|<=>))?|\S/gu;

/** The indentation, in columns, of a line that follows the text `before`. */
export function indentation(before: string, line: string): number {
  const open = openBlocks(before);
  const block = open.at(-1);
  const first = line.match(token)?.[0] ?? "";
  if (!block || declares(first, open)) return 0;
  return belongsTo(block, first) ? block.outer : (block.inner ?? block.outer + unit);
}

const belongsTo = ({ parts, closers }: Block, word: string): boolean => parts.includes(word) || closers.includes(word);

/** Inside brackets, `func` is a parameter's type. */
const declares = (word: string, open: Block[]): boolean => word === "procedure" || (open.length <= 1 && declarationWords.includes(word));

function openBlocks(text: string): Block[] {
  let open: Block[] = [];
  const code = text.replace(commentOrQuote, (found) => found.replace(/[^\n]/g, " "));
  const written = text.split("\n");
  for (const [i, line] of code.split("\n").entries()) {
    const indent = countColumn(/^\s*/.exec(written[i] ?? "")?.[0] ?? "", unit);
    for (const [place, word] of (line.match(token) ?? []).entries()) {
      const block = open.at(-1);
      if (place === 0 && block && !belongsTo(block, word)) block.inner ??= indent;
      const opened = blockWords.get(word);
      if (word === "procedure") open = [{ parts: [], closers: [], outer: indent }];
      else if (place === 0 && declares(word, open)) open = [];
      else if (opened) open.push({ ...opened, outer: indent });
      else if (block?.closers.includes(word)) open.pop();
      else if (block?.parts.includes(word)) delete block.inner;
    }
  }
  return open;
}

/** Typing one of these words moves its line back. One more letter moves it again: `fi` may become `first`. */
const reindents = /^\s*(?:(?:then|else|fi|do|loop|until|apply|end|delocal|procedure|private|struct|func)\w?|[#)\]}])$/;

/** Tab indents, except straight after Esc, which lets the keyboard leave the editor. */
function tabKey(): Extension {
  let leaving = false;
  const stay = (): void => {
    leaving = false;
  };
  const unlessLeaving = (command?: (view: EditorView) => boolean) => (view: EditorView) => !leaving && (command?.(view) ?? false);
  return [
    keymap.of([{ key: "Tab", run: unlessLeaving(indentWithTab.run), shift: unlessLeaving(indentWithTab.shift) }]),
    EditorView.domEventObservers({
      keydown: ({ key }) => {
        if (key !== "Tab" && key !== "Shift") leaving = key === "Escape";
      },
      focus: stay,
      mousedown: stay,
    }),
  ];
}

export function indenting(): Extension {
  return [
    indentUnit.of(" ".repeat(unit)),
    indentService.of((context, at) => indentation(context.state.sliceDoc(0, at), context.textAfterPos(at))),
    EditorState.languageData.of(() => [{ indentOnInput: reindents }]),
    indentOnInput(),
    tabKey(),
  ];
}
