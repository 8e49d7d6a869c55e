// Describes what the editor has changed, for the store.

import type { ViewUpdate } from "@codemirror/view";
import type { Edit } from "./document";

export function editOf({ startState, state, changes, transactions }: ViewUpdate): Edit {
  let [kept, removed] = ["", ""];
  changes.iterGaps((from, _to, length) => (kept += startState.sliceDoc(from, from + length)));
  changes.iterChangedRanges((from, to) => (removed += startState.sliceDoc(from, to)));
  const isBy = (...events: string[]): boolean => transactions.some((transaction) => events.some((event) => transaction.isUserEvent(event)));
  // Dragging text removes it only to put it elsewhere.
  if (isBy("move")) [kept, removed] = [startState.doc.toString(), ""];
  return { text: state.doc.toString(), kept, removed, restores: isBy("undo", "redo", "input.paste"), retraces: isBy("undo", "redo") };
}
