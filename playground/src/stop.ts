// What Stop does about work that is under way.
//
// A move returns within a moment, so waiting for it keeps the run. Only one very costly step takes longer. Nothing can
// interrupt that but the end of the worker, which loses the run, so the user must ask for it by pressing Stop again.

import type { Compiler } from "./compiler";
import { part } from "./dom";

/** Longer than a double click, in milliseconds. */
const patience = 800;

export async function stop(compiler: Compiler): Promise<void> {
  const offer = part("stopping");
  if (!offer.hidden) {
    compiler.endIfBusy(0);
    return;
  }
  const timer = setTimeout(() => (offer.hidden = !compiler.busy), patience);
  await compiler.answered();
  clearTimeout(timer);
  offer.hidden = true;
}
