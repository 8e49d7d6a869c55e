// The buttons and keys that move a run.

import { button, byId } from "./dom";
import type { State } from "./protocol";

export interface Movable {
  /** Moves by so many steps. It gives nothing if there is no run. */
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

/** Steps in one request at full speed: few enough that Stop is felt at once. */
const batch = 20_000;
const shortestPause = 16;

export class Controls {
  private playing: { id: string } | undefined;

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
      if (!id || (event.defaultPrevented && id !== "stop") || event.ctrlKey || event.altKey || event.metaKey || ownsKey(event)) return;
      event.preventDefault();
      button(id).click();
    });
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
      const state = await this.run.move(direction * (fullSpeed ? batch : Math.ceil(shortestPause / pause)));
      const over = !state || state.failure !== "" || (direction > 0 ? state.ended : state.steps === 0);
      if (over && this.playing === own) this.pause();
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
  }
}

/** Whether the focused element has its own use for the key. */
function ownsKey({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element) || key === "Escape") return false;
  // After choosing from a list one wants to step; up and down still choose.
  if (target instanceof HTMLSelectElement && (key === "ArrowLeft" || key === "ArrowRight")) return false;
  return target.closest(key === " " ? "input, select, button, .cm-editor" : "input:not([type=checkbox]), select, .cm-editor") !== null;
}
