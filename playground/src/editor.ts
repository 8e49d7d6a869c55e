// The program's text.

import { defaultKeymap, history, historyKeymap, isolateHistory, undoDepth } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Compartment, StateEffect, type StateEffectType, StateField, Transaction } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers, runScopeHandlers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Edit } from "./document";
import { make, part } from "./dom";
import { editOf } from "./edits";
import { classicJanus, janus } from "./highlight";
import { indenting } from "./indent";
import { bringIntoView } from "./panes";
import type { Analysis, Clause, Problem, Span } from "./protocol";
import { onRest } from "./rest";

/** One marked range or line, which an edit removes. */
function marker(decorate: (range: Offsets) => DecorationSet): { set: StateEffectType<Offsets | null>; field: StateField<DecorationSet> } {
  const set = StateEffect.define<Offsets | null>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(marks, transaction) {
      for (const effect of transaction.effects) {
        if (!effect.is(set)) continue;
        return effect.value ? decorate(effect.value) : Decoration.none;
      }
      return transaction.docChanged ? Decoration.none : marks;
    },
    provide: (self) => EditorView.decorations.from(self),
  });
  return { set, field };
}

interface Offsets {
  from: number;
  to: number;
}

const rangeMarker = (className: string) =>
  marker(({ from, to }) => (from < to ? Decoration.set(Decoration.mark({ class: className }).range(from, to)) : Decoration.none));

const next = rangeMarker("next");
const pointed = rangeMarker("pointed");
const failed = marker(({ from }) => Decoration.set(Decoration.line({ class: "failed" }).range(from)));

export interface EditorEvents {
  edited: (edit: Edit) => void;
  /** The cursor is on a statement. */
  pointed: (key: string) => void;
  /** The pointer rests on one. */
  hovered: (key: string) => void;
}

export class Editor {
  private readonly view: EditorView;
  private readonly language = new Compartment();
  private clauses: Clause[] = [];

  constructor(events: EditorEvents) {
    const pointAt = (offset: number | null, tell = events.pointed): void => {
      const clause = offset === null ? undefined : this.clauseAt(offset);
      if (clause) tell(clause.key);
    };
    const extensions = [
      [lineNumbers(), lintGutter(), history(), bracketMatching(), indenting(), EditorView.lineWrapping],
      [this.language.of(janus), syntaxHighlighting(classHighlighter), next.field, pointed.field, failed.field],
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
      EditorView.contentAttributes.of({ "aria-label": "Janus program", "aria-describedby": "editor-keys", tabindex: "0" }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) {
          this.clauses = [];
          events.edited(editOf(update));
        } else if (update.selectionSet) {
          // The view cannot be changed during its own update.
          queueMicrotask(() => {
            pointAt(this.view.state.selection.main.head);
          });
        }
      }),
    ];
    this.view = new EditorView({ parent: part("editor"), extensions });
    onRest(this.view.contentDOM, (move) => {
      pointAt(this.view.posAtCoords(move), events.hovered);
    });
    // Undo and redo also work while a button, such as Format, has the focus.
    addEventListener("keydown", (event) => {
      const { target } = event;
      const inField = target instanceof Element && target.closest("input:not([type]), .cm-editor, dialog") !== null;
      if (!inField && !event.defaultPrevented && /^[zy]$/i.test(event.key) && runScopeHandlers(this.view, event, "editor")) event.preventDefault();
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Starts on another text. Undo returns to the one before, if there was any. */
  open(insert: string): void {
    const { text } = this;
    if (insert === text) return;
    const annotations = [isolateHistory.of("full"), Transaction.addToHistory.of(text !== "" || undoDepth(this.view.state) > 0)];
    this.view.dispatch({ changes: { from: 0, to: text.length, insert }, selection: { anchor: 0 }, scrollIntoView: true, annotations });
  }

  /** Puts in the same program in another layout, with the cursor after as many visible characters. */
  layOut(insert: string): void {
    const { text } = this;
    let anchor = 0;
    for (let left = text.slice(0, this.view.state.selection.main.head).replace(/\s/g, "").length; left > 0 && anchor < insert.length; anchor++) {
      if (/\S/.test(insert.charAt(anchor))) left--;
    }
    if (insert === text) return;
    this.view.dispatch({ changes: { from: 0, to: text.length, insert }, selection: { anchor }, scrollIntoView: true, annotations: isolateHistory.of("full") });
  }

  /** Shows what the compiler has found in the present text. */
  show({ problems, procs, classic }: Analysis): void {
    this.clauses = procs.flatMap((proc) => proc.clauses);
    const diagnostics = problems.map(
      ({ at, message, warning }): Diagnostic => ({ ...this.offsets(at), message, severity: warning ? "warning" : "error" }),
    );
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics), { effects: this.language.reconfigure(classic ? classicJanus : janus) });
    part("problems").replaceChildren(...problems.map((problem) => this.listed(problem)));
  }

  markNext(at: Span | undefined): void {
    const range = at ? this.offsets(at) : null;
    this.view.dispatch({ effects: next.set.of(range) });
    if (range) this.scrollTo(range.from);
  }

  markFailed(at: Span | undefined): void {
    const line = at ? this.view.state.doc.lineAt(this.offsets(at).from) : null;
    this.view.dispatch({ effects: failed.set.of(line) });
    if (line) this.scrollTo(line.from);
  }

  /** Puts the cursor there, in full view. */
  goTo(at: Span): void {
    const anchor = this.offsets(at).from;
    bringIntoView(part("editor"));
    this.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { yMargin: 40 }) });
    this.view.focus();
  }

  /** Moves the text but not the page, and not under the hands of someone who is typing. */
  private scrollTo(offset: number): void {
    if (this.view.hasFocus) return;
    const { top, bottom } = this.view.lineBlockAt(offset);
    const scroller = this.view.scrollDOM;
    if (top < scroller.scrollTop || bottom > scroller.scrollTop + scroller.clientHeight - 20) scroller.scrollTop = top - scroller.clientHeight / 2;
  }

  markPointed(key: string): void {
    const clause = this.clauses.find((candidate) => candidate.key === key);
    this.view.dispatch({ effects: pointed.set.of(clause ? this.offsets(clause.at) : null) });
  }

  private listed({ at, message, warning }: Problem): HTMLElement {
    const jump = make("button", warning ? "warning" : "error", `${at.line}:${at.col} ${message}`);
    jump.addEventListener("click", () => {
      this.goTo(at);
    });
    return make("li", "", jump);
  }

  private clauseAt(offset: number): Clause | undefined {
    const line = this.view.state.doc.lineAt(offset).number;
    const onLine = this.clauses.filter(({ at }) => at.line <= line && line <= at.endLine);
    return onLine.find(({ at }) => this.offsets(at).from <= offset && offset <= this.offsets(at).to) ?? onLine[0];
  }

  private offsets(at: Span): Offsets {
    const { doc } = this.view.state;
    const offset = (line: number, col: number): number => {
      if (line > doc.lines) return doc.length;
      const { from, text } = doc.line(Math.max(line, 1));
      return from + Array.from(text).slice(0, col - 1).join("").length;
    };
    return { from: offset(at.line, at.col), to: offset(at.endLine, at.endCol) };
  }
}
