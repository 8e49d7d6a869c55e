// The form that says what to run.

import { byId, make, part } from "./dom";
import type { Invocation, Procedure } from "./protocol";

const procs = byId("proc", HTMLSelectElement);
const inverse = byId("inverse", HTMLInputElement);
const input = byId("input", HTMLInputElement);

export class Setup {
  private known: Procedure[] = [];
  private proc = "";
  /** Values outlive the procedure that they were typed for, and its errors. */
  private values = new Map<string, string>();
  /** Which parameters the user has counted as the answer, or not. */
  private answers = new Map<string, boolean>();
  private drawn = "";

  constructor(changed: () => void) {
    part("setup").addEventListener("submit", (event) => {
      event.preventDefault();
    });
    procs.addEventListener("input", () => {
      this.proc = procs.value;
      this.draw();
    });
    for (const id of ["setup", "outputs"]) part(id).addEventListener("input", changed);
  }

  private get params(): Procedure["params"] {
    return this.known.find(({ name }) => name === this.proc)?.params ?? [];
  }

  get invocation(): Invocation {
    const given = [...this.values].filter(([name]) => this.known.length === 0 || this.params.some((param) => param.name === name));
    return { proc: this.proc, values: Object.fromEntries(given), inverse: inverse.checked, input: input.value };
  }

  set invocation(invocation: Invocation) {
    [this.proc, inverse.checked, input.value] = [invocation.proc, invocation.inverse, invocation.input];
    this.values = new Map(Object.entries(invocation.values));
    this.answers.clear();
    [this.known, this.drawn] = [[], ""];
  }

  /** The parameters that hold the answer: unless the user says otherwise, those that are written. */
  get outputs(): string[] {
    return this.params.filter(({ name, written }) => this.answers.get(name) ?? written).map(({ name }) => name);
  }

  offer(known: Procedure[], reads: boolean): void {
    this.known = known;
    const names = known.map(({ name }) => name);
    if (!names.includes(this.proc)) this.proc = names.includes("main") ? "main" : (names[0] ?? "");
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
    Object.assign(field, { name, value: this.values.get(name) ?? "", placeholder: type, title: `${type}, as JSON`, spellcheck: false });
    field.addEventListener("input", () => this.values.set(name, field.value));
    return make("label", /^([iu](nt|\d+)|bool|T)$/.test(type) ? "" : "wide", name, field);
  }

  private tick(name: string): HTMLElement {
    const tick = make("input", "");
    Object.assign(tick, { type: "checkbox", checked: this.outputs.includes(name) });
    tick.addEventListener("input", () => this.answers.set(name, tick.checked));
    return make("label", "tick", tick, name);
  }
}
