// The program as a Go module: the download, and the view of each whole file.

import { EditorState } from "@codemirror/state";
import { EditorView, lineNumbers } from "@codemirror/view";
import { strToU8, zipSync } from "fflate";
import { button, byId, make, part } from "./dom";
import "./files.css";
import { colours } from "./highlight";
import type { Module, ModuleFile } from "./protocol";

const dialog = byId("files", HTMLDialogElement);
const picker = byId("file", HTMLSelectElement);

export class Files {
  private module: Module | undefined;
  private view: EditorView | undefined;
  /** Counts requests, so that the answer to an older one is dropped. */
  private asked = 0;

  /** `compile` makes the module of the present text, or fails with the reason. */
  constructor(private readonly compile: () => Promise<Module>) {
    button("show-files").addEventListener("click", () => void this.open());
    button("download").addEventListener("click", () => void this.download());
    button("save-files").addEventListener("click", () => {
      if (this.module) save(this.module);
    });
    button("copy-file").addEventListener("click", () => void this.copy());
    button("close-files").addEventListener("click", () => {
      dialog.close();
    });
    picker.addEventListener("input", () => {
      this.showFile();
    });
    // The page's keys move the run, which is out of sight.
    dialog.addEventListener("keydown", (event) => {
      event.stopPropagation();
    });
  }

  private get file(): ModuleFile | undefined {
    return this.module?.files.find(({ path }) => path === picker.value);
  }

  private async open(): Promise<void> {
    const loading = this.load();
    dialog.showModal();
    await loading;
  }

  private async download(): Promise<void> {
    const opener = button("download");
    if (opener.ariaDisabled === "true") return;
    [opener.ariaDisabled, opener.ariaBusy] = ["true", "true"];
    const module = await this.load();
    [opener.ariaDisabled, opener.ariaBusy] = [null, null];
    if (module) save(module);
    if (!module || module.lacking) dialog.showModal(); // which says why
  }

  private async load(): Promise<Module | undefined> {
    const asked = ++this.asked;
    this.show(undefined, "Compiling…");
    try {
      const module = await this.compile();
      if (asked === this.asked) this.show(module, module.lacking);
      return module;
    } catch (error) {
      if (asked === this.asked) this.show(undefined, `There is no Go module: ${error instanceof Error ? error.message : String(error)}`);
      return undefined;
    }
  }

  private show(module: Module | undefined, status: string): void {
    this.module = module;
    part("files-status").textContent = status;
    dialog.classList.toggle("empty", !module);
    picker.replaceChildren(...(module?.files ?? []).map(({ path }) => new Option(path)));
    this.showFile();
  }

  // An editor draws only the lines in sight, and the runtime has thousands.
  private showFile(): void {
    const { path, text } = this.file ?? { path: "", text: "" };
    button("copy-file").textContent = "Copy";
    this.view ??= new EditorView({ parent: part("file-text") });
    const extensions = [
      [lineNumbers(), EditorState.readOnly.of(true), EditorView.contentAttributes.of({ "aria-label": "The file's text", inputmode: "none", tabindex: "0" })],
      path.endsWith(".go") ? colours("go") : [],
      path.endsWith(".ja") ? colours("janus") : [],
    ];
    this.view.setState(EditorState.create({ doc: text, extensions }));
    this.view.scrollDOM.scrollTo(0, 0);
  }

  private async copy(): Promise<void> {
    const { file, view } = this;
    if (!file || !view) return;
    try {
      await navigator.clipboard.writeText(file.text);
      button("copy-file").textContent = "Copied";
    } catch {
      // A page that is not served securely has no clipboard.
      view.dispatch({ selection: { anchor: 0, head: view.state.doc.length } });
      view.focus();
      button("copy-file").textContent = "Selected: press Ctrl+C or ⌘C";
    }
  }
}

function save({ name, files }: Module): void {
  const zip = zipSync(Object.fromEntries(files.map(({ path, text }) => [`${name}/${path}`, strToU8(text)])));
  const href = URL.createObjectURL(new Blob([zip], { type: "application/zip" }));
  Object.assign(make("a", ""), { href, download: `${name}.zip` }).click();
  // The browser reads it some time after the click.
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, 60_000);
}
