import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test, type TestContext } from "node:test";
import { unzipSync } from "fflate";
import type { Page } from "playwright-core";
import { link, open, shows, texts, type, variable } from "./page";

/** Presses Download, unpacks the zip, and returns the module's directory. */
async function downloaded(t: TestContext, page: Page): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent("download", { timeout: 60_000 }), page.click("#download")]);
  assert.equal(download.suggestedFilename(), "playground.zip");
  const folder = mkdtempSync(join(tmpdir(), "janus2go-download-"));
  t.after(() => {
    rmSync(folder, { recursive: true });
  });
  for (const [path, bytes] of Object.entries(unzipSync(readFileSync(await download.path())))) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  return join(folder, "playground");
}

const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, encoding: "utf8", env: { ...process.env, GOWORK: "off", GOPROXY: "off" } });

function requireClean(module: string): void {
  run(module, "go", "vet", "./...");
  run(module, "go", "build", "./...");
  assert.equal(run(module, join(run(module, "go", "env", "GOROOT").trim(), "bin", "gofmt"), "-l", "."), "");
}

test("the opening example downloads as a module that vets and builds", async (t) => {
  requireClean(await downloaded(t, await open(t)));
});

test("a downloaded main runs, with the chosen int and the text as it was", async (t) => {
  const program = "// é 😀\nprocedure grow(int x) x += 2**70\nprocedure main() int x call grow(x)";
  const module = await downloaded(t, await open(t, link({ program, int: "big" })));
  requireClean(module);
  assert.equal(run(module, "go", "run", "."), `x = ${2n ** 70n}\n`);
  assert.equal(readFileSync(join(module, "playground.ja"), "utf8"), program);
  assert.match(readFileSync(join(module, "procedures", "doc.go"), "utf8"), /go:generate .* --standalone --int=big/);
});

test("each file is shown whole, and can be copied", async (t) => {
  const page = await open(t, link({ program: "procedure p(int x) x += 1" }), { permissions: ["clipboard-read", "clipboard-write"] });
  await page.click("#show-files");
  await shows(page, "#file-text", "func PInverse(");
  await page.selectOption("#file", "janus_runtime.go");
  await page.click("#copy-file");
  await shows(page, "#copy-file", "Copied");
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  await page.keyboard.press("Escape");
  assert.equal(copied, readFileSync(join(await downloaded(t, page), "janus_runtime.go"), "utf8"));
});

test("an external runs as far as it can, and Download says why there is no module", async (t) => {
  const page = await open(t, link({ program: "procedure p(int x)\n x += 1\n call external log(x)" }));
  await page.click("#to-end");
  await shows(page, "#failure", "external log");
  await shows(page, variable("x"), "1");
  await page.click("#as-go");
  await shows(page, "#forward", "There is no Go for p: line 3");
  await page.click("#download");
  await shows(page, "#files[open] #files-status", /line 3: external log: .* janus2go gen/);
});

test("an error that the chosen procedure cannot reach is a warning", async (t) => {
  const page = await open(t, link({ program: "procedure draft(int a) a += b\nprocedure other(int y) y += 2\nprocedure main() int x x += 1" }));
  await shows(page, "#problems .warning", "b is not declared (in draft, which main never reaches)");
  await page.selectOption("#proc", "draft");
  await shows(page, "#problems .error", "b is not declared");
  await page.selectOption("#proc", "other");
  await page.fill('input[name="y"]', "5");
  await shows(page, variable("y"), "5");
  await page.click("#to-end");
  await shows(page, variable("y"), "7");
});

test("an int that wraps is a warning, until its size is chosen", async (t) => {
  const page = await open(t, link({ program: "procedure main() int x = 2**62\nx += 2**62" }));
  await page.click("#step");
  await shows(page, "#wrapped", /line 2:\d+: an int wraps around/);
  await page.selectOption("#int", "64");
  await shows(page, ".count", /^Step 0$/);
  await page.click("#step");
  await shows(page, variable("x"), String(-(2n ** 63n)));
  assert.deepEqual(await texts(page, "#wrapped"), [""]);
});

test("a procedure can be chosen where main has an error, and a file that cannot be included says why", async (t) => {
  const page = await open(t);
  await page.goto(link({ program: "procedure fine(int y) y += 2\nprocedure main() x += 1" }));
  await shows(page, "#problems .error", "x is not declared");
  await page.selectOption("#proc", "fine");
  await shows(page, "#status", "Next: y += 2");
  await type(page, '#include "mine.ja"');
  await shows(page, "#problems .error", "the playground has no other files");
});

const twoProcedures = "procedure p(int x, int y)\n x += y\n assert x > -3\n assert x > -4\n skip\nprocedure q(int z)\n z ^= 7\n z -= 3";
const statement = (text: string) => `#editor .cm-line:has-text("${text}")`;

test("the Go view stays as the pointer travels to it", async (t) => {
  const page = await open(t, link({ program: twoProcedures }));
  await page.click("#as-go");
  await page.click(statement("x += y"));
  await shows(page, "#forward .pointed", "x += y");
  const before = await texts(page, "#mirror .pair");
  await page.clock.install();
  for (const passed of [statement("z ^= 7"), statement("z -= 3"), "#mirror-title"]) {
    await page.hover(passed);
    await page.clock.runFor(2000);
  }
  await page.click("#step"); // whose answer follows any that pointing asked for
  await shows(page, ".count", "Step 1");
  await page.click("#back");
  await shows(page, "#forward .next", "x += y");
  assert.deepEqual(await texts(page, "#editor .pointed"), ["x += y"]);
  assert.deepEqual(await texts(page, "#mirror .pair"), before);
  await page.click(statement("z ^= 7"));
  await shows(page, "#forward .pointed", "z ^= 7");
});

test("the optimiser is blamed only for what it has removed", async (t) => {
  const page = await open(t, link({ program: twoProcedures }));
  await page.click(statement("assert x > -4"));
  await shows(page, "#forward-other", "the optimiser has merged or dropped it");
  await page.click(statement("skip"));
  await shows(page, "#forward-other", "it needs no Go of its own");
  await page.click(statement("z ^= 7"));
  await shows(page, "#mirror-title", "q");
  await page.click("#step");
  await shows(page, "#mirror-title", "p");
  assert.deepEqual(await texts(page, ".other"), ["", ""]);
});
