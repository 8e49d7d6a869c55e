// The buttons and keys that move a run.

import { button, byId } from "./dom";
import type { State } from "./protocol";

export interface Movable {
  /** Moves by so many steps, or as many as take a moment. It gives nothing if there is no run. */
  move: (steps: number) => Promise<State | undefined>;
  stop: () => void;
}

const keys: Record<string, string> = {
  ArrowRight: "step",
  ArrowLeft: "back",
  Home: "to-start",
  End: "to-end",
  p: "play",
  " ": "play",
  r: "rewind",
  Escape: "stop",
};

/** At full speed a move asks for more steps than it has time for. */
const asManyAsFit = 1_000_000_000;
const shortestPause = 16;

export class Controls {
  private playing: { id: string } | undefined;
  /** The focused control, if the user has just changed it. */
  private chosenFrom: EventTarget | null = null;

  constructor(private readonly run: Movable) {
    const actions: Record<string, () => Promise<State | undefined> | Promise<void>> = {
      step: () => this.once(1),
      back: () => this.once(-1),
      play: () => this.play("play", 1, false),
      rewind: () => this.play("rewind", -1, false),
      "to-end": () => this.play("to-end", 1, true),
      "to-start": () => this.play("to-start", -1, true),
    };
    for (const [id, act] of Object.entries(actions)) button(id).addEventListener("click", () => void act());
    button("stop").addEventListener("click", () => {
      this.pause();
      run.stop();
    });
    addEventListener("keydown", (event) => {
      const id = keys[event.key.length === 1 ? event.key.toLowerCase() : event.key];
      if (!id || event.ctrlKey || event.altKey || event.metaKey || this.isTaken(event)) return;
      // Esc keeps its other uses, such as closing a dialog.
      if (id !== "stop") event.preventDefault();
      button(id).click();
    });
    addEventListener("input", ({ target }) => (this.chosenFrom = target));
    addEventListener("focusout", () => (this.chosenFrom = null));
  }

  pause(): void {
    this.setPlaying(undefined);
  }

  /** Dims what would do nothing. The buttons stay enabled, so that none loses the focus. */
  show(can: { advance: boolean; retreat: boolean }): void {
    for (const id of ["step", "play", "to-end"]) button(id).ariaDisabled = String(!can.advance);
    for (const id of ["back", "rewind", "to-start"]) button(id).ariaDisabled = String(!can.retreat);
  }

  private setPlaying(playing: { id: string } | undefined): void {
    this.playing = playing;
    for (const id of ["play", "rewind", "to-end", "to-start"]) button(id).ariaPressed = String(id === playing?.id);
    // A screen reader should not speak every step of a film.
    byId("status", HTMLElement).ariaLive = playing ? "off" : "polite";
  }

  private once(steps: number): Promise<State | undefined> {
    this.pause();
    return this.run.move(steps);
  }

  private async play(id: string, direction: 1 | -1, fullSpeed: boolean): Promise<void> {
    const own = this.playing?.id === id ? undefined : { id };
    this.setPlaying(own);
    while (own && this.playing === own) {
      const pause = fullSpeed ? 0 : 1000 / 2 ** byId("speed", HTMLInputElement).valueAsNumber;
      const state = await this.run.move(direction * (fullSpeed ? asManyAsFit : Math.ceil(shortestPause / pause)));
      const over = !state || state.failure !== undefined || (direction > 0 ? state.ended : state.steps === 0);
      if (over && this.playing === own) this.pause();
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
  }

  /** Whether the focused element has its own use for the key. */
  private isTaken({ target, key, repeat, defaultPrevented }: KeyboardEvent): boolean {
    if (key === "Escape") return repeat; // holding it down is not pressing Stop again
    if (defaultPrevented || document.querySelector("dialog[open]")) return true;
    if (!(target instanceof Element)) return false;
    // After choosing from a list one wants to run. Up and down still choose, and Enter opens it, as does Space at first.
    if (target.matches("select")) return key === " " && target !== this.chosenFrom;
    if (target.matches("input[type=range]")) return key.length > 1; // the arrows, Home and End
    if (target.matches("button, summary, input[type=checkbox]")) return key === " ";
    return target.closest("input, textarea, .cm-editor") !== null;
  }
}
