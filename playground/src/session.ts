// Keeps the compiler's program and run in step with the document.

import { Compiler, Crash, Refusal } from "./compiler";
import { Controls } from "./controls";
import { adopt, answersOf, followRename, invocationOf } from "./document";
import { part } from "./dom";
import { Editor } from "./editor";
import { Files } from "./files";
import { Mirror } from "./mirror";
import type { Analysis, FailureLine, Procedure, State } from "./protocol";
import { Setup } from "./setup";
import { Status } from "./status";
import { stop } from "./stop";
import { type Change, isAnotherProgram, type Store } from "./store";
import { drawMeasures, Values } from "./values";

const typingPause = 150;
/** The longest that one move keeps the worker, in milliseconds, so that progress shows and Stop is felt at once. */
const slice = 50;
/** An edit ends the worker if older work has gone on for this long. */
const staleWork = 5000;

export class Session {
  private readonly compiler = new Compiler();
  private readonly values = new Values();
  private readonly editor: Editor;
  private readonly status: Status;
  private readonly mirror: Mirror;
  private readonly setup: Setup;
  private readonly controls: Controls;

  private procs: Procedure[] = [];
  private mirrored = "";
  private pointed = "";
  private running = false;
  private crashed = false;
  /** Counts changes, so that an answer about an older text is dropped. */
  private version = 0;
  private restarting = Promise.resolve();

  constructor(private readonly store: Store) {
    const edited = store.edit.bind(store);
    const pointed = (key: string): void => void this.point(key);
    // A pointer on its way to the Go may pause on another procedure, so only a click changes to that.
    const hovered = (key: string): void => {
      if (this.mirror.has(key)) pointed(key);
    };
    this.editor = new Editor({ edited, pointed, hovered });
    this.status = new Status(this.editor);
    this.mirror = new Mirror(pointed);
    this.setup = new Setup(store);
    new Files(() => this.compiler.ask("module", { text: store.doc.text, int: store.doc.int }));
    this.controls = new Controls({
      move: (steps) => this.move(steps),
      stop: () => void stop(this.compiler),
    });
    store.listen((change) => {
      this.follow(change);
    });
  }

  /** It gives the reason if it cannot. */
  async format(): Promise<string> {
    const { text } = this.editor;
    try {
      const formatted = await this.compiler.ask("format", { text });
      if (this.editor.text !== text || formatted === text) return "";
      // The store hears first, or it would take the whole new text for another program.
      this.store.update({ ...this.store.doc, text: formatted }, "edited");
      this.editor.layOut(formatted);
    } catch (error) {
      if (error instanceof Refusal) return error.message;
      this.fail(error);
    }
    return "";
  }

  private follow(change: Change): void {
    if (change === "noted") {
      this.measure().catch((error: unknown) => {
        this.fail(error);
      });
      return;
    }
    if (change === "opened") this.editor.open(this.store.doc.text);
    // The compiler keeps its run while it keeps its program, and an uncall can then start from the run's end.
    const isChecked = change === "turned" && this.running;
    this.restart(change === "opened" || change === "turned" ? 0 : typingPause, isChecked);
    // The editor cannot be changed while it reports an edit.
    if (isAnotherProgram(change)) queueMicrotask(this.clear.bind(this));
  }

  /** Takes away all that was shown of the last program. */
  private clear(): void {
    this.procs = [];
    this.setup.offer([], false);
    this.editor.show({ problems: [], procs: [], names: [], sound: true, classic: false, reads: false });
    this.mirror.show("", undefined);
    this.showNoRun("Compiling…");
  }

  private restart(delay: number, isChecked = false): void {
    const version = ++this.version;
    [this.running, this.crashed] = [false, false];
    this.controls.pause();
    drawMeasures("");
    this.compiler.endIfBusy(staleWork);
    this.restarting = new Promise((resolve) => setTimeout(resolve, delay))
      .then(async () => {
        const current = (): boolean => version === this.version;
        if (isChecked || (await this.check(current))) await this.start(current);
      })
      .catch((error: unknown) => {
        if (version === this.version) this.fail(error);
      });
  }

  /** It reports whether there is something to run. */
  private async check(current: () => boolean): Promise<boolean> {
    const { text, int, proc } = this.store.doc;
    const analysis = current() ? await this.compiler.ask("check", { text, int, proc }) : undefined;
    if (!analysis || !current()) return false;
    this.editor.show(analysis);
    [this.procs, this.mirrored, this.pointed] = [analysis.procs, "", ""];
    part("mirror").classList.toggle("stale", !analysis.sound);
    if (analysis.sound) this.offer(analysis);
    else if (analysis.names.length > 0) this.setup.list(analysis.names);
    // The choice has followed a rename, and it decides which errors are only warnings.
    if (this.store.doc.proc !== proc) return this.check(current);
    if (analysis.procs.length === 0) {
      if (analysis.sound) this.mirror.show("", undefined);
      this.showNoRun(analysis.sound ? "The program has no procedure." : "The program has errors.");
      if (!analysis.sound) this.status.linkToProblems();
    }
    return analysis.procs.length > 0;
  }

  private offer({ procs, reads }: Analysis): void {
    const before = this.setup.names;
    this.setup.offer(procs, reads);
    const renamed = followRename(this.store.doc, before, this.setup.names);
    this.store.update(this.setup.proc ? adopt(renamed, this.setup.proc.name) : renamed, "noted");
  }

  private async start(current: () => boolean): Promise<void> {
    const { proc } = this.setup;
    if (!proc) return;
    await this.showProc(proc.name);
    const state = current() ? await this.compiler.ask("start", invocationOf(this.store.doc, proc)) : undefined;
    if (!state || !current()) return;
    this.running = true;
    await this.show(state);
    await this.measure();
  }

  private async measure(): Promise<void> {
    const { version } = this;
    const { proc } = this.setup;
    if (!this.running || !proc) return;
    const measures = await this.compiler.ask("measure", { outputs: answersOf(this.store.doc, proc) }).catch((error: unknown) => {
      if (error instanceof Refusal) return error.message;
      throw error;
    });
    if (version === this.version) drawMeasures(measures);
  }

  private async move(steps: number): Promise<State | undefined> {
    if (this.crashed) this.restart(0);
    await this.restarting;
    const { version } = this;
    try {
      const state = this.running ? await this.compiler.ask("move", { steps, millis: slice }) : undefined;
      if (!state || version !== this.version) return undefined;
      await this.show(state);
      return state;
    } catch (error) {
      if (version === this.version) this.fail(error);
      return undefined;
    }
  }

  private async show(state: State): Promise<void> {
    this.status.show(state);
    this.values.draw(state);
    this.controls.show({ advance: !state.ended, retreat: state.steps > 0 });
    const call = state.calls.at(-1);
    if (call) await this.showProc(call.proc);
    this.mirror.markNext(state.ended ? "" : state.clause.key, call?.inverse ?? false);
  }

  private showNoRun(status: string, failure: FailureLine[] = []): void {
    this.running = false;
    this.status.showNoRun(status, failure);
    this.values.draw(undefined);
    this.controls.show({ advance: this.crashed, retreat: false });
    drawMeasures("");
  }

  private fail(error: unknown): void {
    if (!(error instanceof Error)) return;
    this.crashed = error instanceof Crash;
    const lines = error instanceof Refusal ? error.lines : [{ text: error.message }];
    this.showNoRun(this.crashed ? "Your text is kept. Edit it or step to start again." : "The run cannot start.", lines);
  }

  private async showProc(proc: string): Promise<void> {
    if (proc === this.mirrored) return;
    this.mirrored = proc;
    const { text } = this.store.doc;
    const code = await this.compiler.ask("mirror", { proc });
    if (text === this.store.doc.text) this.mirror.show(proc, code);
  }

  private async point(key: string): Promise<void> {
    const owner = this.procs.find(({ clauses }) => clauses.some((clause) => clause.key === key));
    if (!owner || (key === this.pointed && owner.name === this.mirrored) || this.crashed) return;
    this.pointed = key;
    this.editor.markPointed(key);
    await this.showProc(owner.name).catch(() => undefined); // the next restart or step reports it
    this.mirror.markPointed(this.pointed);
  }
}
