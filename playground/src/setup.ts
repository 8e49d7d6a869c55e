// The form that says what to run.

import { byId, make, part } from "./dom";
import type { Shared } from "./link";
import type { Invocation, Procedure } from "./protocol";

const procs = byId("proc", HTMLSelectElement);
const inverse = byId("inverse", HTMLInputElement);
const input = byId("input", HTMLInputElement);

export class Setup {
  private known: Procedure[] = [];
  /** The choice outlives a typing mistake in its name. */
  private chosen = "";
  /** Values outlive the procedure that they were typed for, and its errors. */
  private values = new Map<string, string>();
  /** Which parameters the user has counted as the answer, or not. */
  private ticks = new Map<string, boolean>();
  private drawn = "";

  constructor(changed: () => void, ticked: () => void) {
    part("setup").addEventListener("submit", (event) => {
      event.preventDefault();
    });
    procs.addEventListener("input", () => {
      this.chosen = procs.value;
      this.draw();
    });
    part("setup").addEventListener("input", changed);
    part("outputs").addEventListener("input", ticked);
  }

  private get proc(): string {
    const names = this.known.map(({ name }) => name);
    return [this.chosen, "main"].find((name) => names.includes(name)) ?? names[0] ?? this.chosen;
  }

  get answers(): Record<string, boolean> {
    return Object.fromEntries(this.ticks);
  }

  private get params(): Procedure["params"] {
    return this.known.find(({ name }) => name === this.proc)?.params ?? [];
  }

  get invocation(): Invocation {
    const given = [...this.values].filter(([name]) => this.known.length === 0 || this.params.some((param) => param.name === name));
    return { proc: this.proc, values: Object.fromEntries(given), inverse: inverse.checked, input: input.value };
  }

  open(shared: Shared): void {
    [this.chosen, inverse.checked, input.value] = [shared.proc, shared.inverse, shared.input];
    this.values = new Map(Object.entries(shared.values));
    this.ticks = new Map(Object.entries(shared.answers));
    this.drawn = "";
    this.offer([], false);
  }

  /** The parameters that hold the answer: unless the user says otherwise, those that are written. */
  get outputs(): string[] {
    return this.params.filter(({ name, written }) => this.ticks.get(name) ?? written).map(({ name }) => name);
  }

  offer(known: Procedure[], reads: boolean): void {
    this.known = known;
    const names = known.map(({ name }) => name);
    procs.replaceChildren(...names.map((name) => new Option(name, name, false, name === this.proc)));
    part("input-label").hidden = !reads;
    this.draw();
  }

  private draw(): void {
    // Drawing the same fields again would take the focus from one.
    const signature = JSON.stringify([this.proc, this.params]);
    if (signature === this.drawn) return;
    this.drawn = signature;
    part("arguments").replaceChildren(...this.params.map(({ name, type }) => this.field(name, type)));
    const written = this.params.filter((param) => param.written);
    part("outputs").replaceChildren(make("legend", "", "The answer is in"), ...written.map(({ name }) => this.tick(name)));
    part("outputs").hidden = written.length === 0;
  }

  private field(name: string, type: string): HTMLElement {
    const field = make("input", "");
    Object.assign(field, { name, value: this.values.get(name) ?? "", placeholder: type, title: `${type}, as JSON; an integer may also be 0xff`, spellcheck: false });
    field.addEventListener("input", () => this.values.set(name, field.value));
    return make("label", /^([iu](nt|\d+)|bool|T)$/.test(type) ? "" : "wide", name, field);
  }

  private tick(name: string): HTMLElement {
    const tick = make("input", "");
    Object.assign(tick, { type: "checkbox", checked: this.outputs.includes(name) });
    tick.addEventListener("input", () => this.ticks.set(name, tick.checked));
    return make("label", "tick", tick, name);
  }
}
