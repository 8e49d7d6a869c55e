// The form that says what to run. It shows the document and changes it, and keeps no values itself.

import { answersOf, type Doc, intMode, procedureOf, settingsOf, withAnswer, withSettings, withValue } from "./document";
import { byId, make, part } from "./dom";
import type { Param, Procedure } from "./protocol";
import "./setup.css";
import type { Store } from "./store";

const procs = byId("proc", HTMLSelectElement);
const int = byId("int", HTMLSelectElement);
const inverse = byId("inverse", HTMLInputElement);
const origin = byId("origin", HTMLSelectElement);
const input = byId("input", HTMLInputElement);

/** An element, and how to bring it up to date. */
interface Control {
  element: HTMLElement;
  show: (doc: Doc) => void;
}

export class Setup {
  /** The procedures as they were when the program last had no errors. */
  private known: Procedure[] = [];
  private listed: { name: string }[] = [];
  private controls: Control[] = [];
  private built = "";

  constructor(private readonly store: Store) {
    part("setup").addEventListener("submit", (event) => {
      event.preventDefault();
    });
    procs.addEventListener("input", () => {
      store.update({ ...store.doc, proc: procs.value }, "set");
    });
    int.addEventListener("input", () => {
      store.update({ ...store.doc, int: intMode(int.value) }, "set");
    });
    inverse.addEventListener("input", () => {
      store.update({ ...store.doc, direction: inverse.checked ? "undo" : "call" }, "turned");
    });
    origin.addEventListener("input", () => {
      store.update({ ...store.doc, direction: origin.value === "undo" ? "undo" : "uncall" }, "turned");
    });
    input.addEventListener("input", () => {
      if (this.proc) store.update(withSettings(store.doc, this.proc.name, { input: input.value }), "set");
    });
    store.listen(() => {
      this.draw();
    });
  }

  get names(): string[] {
    return this.known.map(({ name }) => name);
  }

  get proc(): Procedure | undefined {
    return procedureOf(this.store.doc, this.known);
  }

  offer(known: Procedure[], reads: boolean): void {
    this.known = known;
    part("input-label").hidden = !reads;
    this.list(this.names);
  }

  /** Sets what can be chosen. Where one procedure has errors, another may still run. */
  list(names: string[]): void {
    this.listed = names.map((name) => ({ name }));
    procs.replaceChildren(...names.map((name) => new Option(name)));
    this.draw();
  }

  private draw(): void {
    const { doc } = this.store;
    const { name, params } = this.proc ?? { name: "", params: [] };
    this.build(name, params);
    [procs.value, int.value] = [procedureOf(doc, this.listed)?.name ?? "", doc.int];
    inverse.checked = doc.direction !== "call";
    [origin.hidden, origin.value] = [!inverse.checked, doc.direction];
    fill(input, settingsOf(doc, name).input);
    for (const control of this.controls) control.show(doc);
  }

  private build(proc: string, params: Param[]): void {
    // Building the same fields again would take the focus from one.
    const signature = JSON.stringify([proc, params]);
    if (signature === this.built) return;
    this.built = signature;
    const fields = params.map((param) => this.field(proc, param));
    const ticks = params.filter(({ written, out }) => written || out).map((param) => this.tick(proc, param));
    this.controls = [...fields, ...ticks];
    part("arguments").replaceChildren(...fields.map(({ element }) => element));
    part("outputs").replaceChildren(make("legend", "", "The answer is in"), ...ticks.map(({ element }) => element));
    part("outputs").hidden = ticks.length === 0;
  }

  private field(proc: string, { name, type, initial }: Param): Control {
    const field = make("input", "");
    Object.assign(field, { name, placeholder: initial || type, title: `${type}, as JSON; an integer may also be 0xff`, spellcheck: false });
    const give = (value: string): void => {
      this.store.update(withValue(this.store.doc, proc, name, value), "set");
    };
    field.addEventListener("input", () => {
      give(field.value);
    });
    const clear = make("button", "override", `✕ overrides ${initial}`);
    Object.assign(clear, { type: "button", title: `Clear it, so that ${name} starts as the program says` });
    clear.addEventListener("click", () => {
      give("");
      field.focus();
    });
    const isShort = /^([iu](nt|\d+)|bool|T)$/.test(type) && initial.length < 6;
    const element = make("div", isShort ? "argument" : "argument wide", make("label", "", name, field), clear);
    const show = (doc: Doc): void => {
      fill(field, settingsOf(doc, proc).values.get(name) ?? "");
      clear.hidden = initial === "" || field.value.trim() === "";
      element.classList.toggle("overrides", !clear.hidden);
    };
    return { element, show };
  }

  private tick(proc: string, { name, out }: Param): Control {
    const tick = make("input", "");
    Object.assign(tick, { type: "checkbox", disabled: out, title: out ? "An out parameter always holds the answer" : "" });
    tick.addEventListener("input", () => {
      this.store.update(withAnswer(this.store.doc, proc, name, tick.checked), "noted");
    });
    const show = (doc: Doc): void => {
      tick.checked = this.proc !== undefined && answersOf(doc, this.proc).includes(name);
    };
    return { element: make("label", "tick", tick, name), show };
  }
}

/** Setting the same value again would move the cursor. */
function fill(field: HTMLInputElement, value: string): void {
  if (field.value !== value) field.value = value;
}
