import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { link, open, shows, texts, type, url, variable } from "./page";

test("the site is under 4.5 MB gzipped", () => {
  const files = readdirSync("dist", { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const bytes = files.reduce((sum, file) => sum + gzipSync(readFileSync(join(file.parentPath, file.name))).length, 0);
  assert.ok(bytes > 1e6 && bytes < 4.5e6, `${bytes} bytes`);
});

test("the binary search goes out and comes back, by key and by button", async (t) => {
  const page = await open(t);
  await shows(page, "#measures", /garbage0traversals1/);
  for (let step = 1; (await page.locator("#calls .array .cell.read").count()) === 0; step++) {
    await page.keyboard.press("ArrowRight");
    await shows(page, ".count", `Step ${step}`);
  }
  assert.deepEqual(await texts(page, "#calls .array .cell.read"), ["23"]);
  await page.keyboard.press("End");
  await shows(page, variable("at"), "9");
  await page.click("#back");
  await shows(page, "#status", "Next");
  await page.locator("#speed").fill("8");
  await page.click("#rewind");
  await shows(page, ".count", /^Step 0$/);
  assert.deepEqual(await texts(page, `${variable("at")} .cell`), ["0"]);
  await page.keyboard.press("p");
  await shows(page, "#status", "at its end");
});

test("every example runs to its end", async (t) => {
  const page = await open(t);
  for (const name of (await texts(page, "#example option")).slice(1)) {
    await page.selectOption("#example", name);
    await shows(page, ".count", /^Step 0$/);
    await page.click("#to-end");
    await shows(page, "#status", "at its end");
  }
});

test("pointing marks the inverse and the Go", async (t) => {
  const page = await open(t, link({ program: "procedure p(int x, int y)\n x += y\n x <=> y" }));
  await page.hover('#forward .line:has-text("x += y")');
  await shows(page, "#backward .pointed", "x -= y");
  await shows(page, "#backward-other", "x -= y");
  await page.click("#as-go");
  await page.hover('.cm-line:has-text("x <=> y")');
  await shows(page, "#forward .pointed", "x, y = y, x");
  await page.focus("#forward");
  await page.keyboard.press("ArrowUp");
  await shows(page, "#backward .pointed", "x -= y");
});

test("errors come as one types, and formatting keeps the program", async (t) => {
  const page = await open(t);
  await type(page, "procedure main() /* 😀 */ int x x += yy");
  await shows(page, "#problems", "1:37 yy is not declared");
  assert.deepEqual(await texts(page, ".cm-lintRange-error"), ["yy"]);
  await type(page, "procedure main() int x x+=1");
  await page.click("#format");
  await shows(page, ".cm-line", /^ {4}x \+= 1$/);
  await shows(page, "#status", "Next: x += 1");
});

test("stacks, records and output are drawn, and a failure can be left backwards", async (t) => {
  const program = 'struct P { int x } procedure main() P p stack s = {4} pop(p.x, s) print("said") assert p.x = 5';
  const page = await open(t, link({ program }));
  await shows(page, ".stack", "4top");
  await page.click("#to-end");
  await shows(page, "#failure", "assertion p.x = 5 is false");
  await shows(page, ".record", "4x");
  await shows(page, "#output", "said");
  await page.click("#back");
  await page.locator("#printed").waitFor({ state: "hidden" });
});

test("a library's code is stepped through, and a failure there names the call", async (t) => {
  const program = "#include <heap>\nprocedure main() trail t stack h int x\n call heap_pop(t, h, x)";
  const page = await open(t, link({ program }));
  await shows(page, ".cm-line span", /^<heap>$/);
  await page.click("#to-end");
  await shows(page, "#failure", /<heap>:.*the heap is empty[^]*line 3:2: called from main/);
  await shows(page, "#forward", "procedure heap_pop");
});

test("a link holds the program and its arguments, as text", async (t) => {
  const markup = "<img src=x onerror=alert(1)><b>é&amp;";
  const page = await open(t);
  await type(page, `procedure p(int n) print("${markup}") error("${markup}") // ${markup}`);
  await page.fill('input[name="n"]', "41");
  await page.click("#share");
  await shows(page, "#notice", "link");
  const copy = await open(t, page.url());
  await shows(copy, variable("n"), "41");
  await copy.click("#to-end");
  await shows(copy, "#failure", markup);
  assert.deepEqual(await texts(copy, "#output"), [markup]);
  assert.equal(await copy.locator("main b, main img[src=x]").count(), 0);
});

test("an endless loop can be stopped", async (t) => {
  const page = await open(t, link({ program: "procedure main() int x from x = 0 loop x += 1 until false" }));
  await page.click("#to-end");
  await shows(page, ".count", /\d,\d{3}/);
  await page.click("#stop");
  await page.click("#to-start");
  await shows(page, ".count", /^Step 0$/);
});

test("a crash keeps the text, and a step starts again", async (t) => {
  const page = await open(t, link({ program: "procedure main() int mine mine += 1" }));
  await shows(page, "#measures", "steps");
  await page.workers()[0]?.evaluate("globalThis.janusAnswer = () => { throw new Error('out of luck') }");
  await page.click("#step");
  await shows(page, "#failure", "The compiler crashed: out of luck.");
  await shows(page, ".cm-content", "int mine");
  await page.click("#step");
  await shows(page, variable("mine"), "1");
});

test("it fits a phone, in the dark", async (t) => {
  const page = await open(t, url, { viewport: { width: 360, height: 740 }, colorScheme: "dark" });
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  assert.equal(await background(), "rgb(16, 19, 24)");
  await page.click("#theme");
  assert.equal(await background(), "rgb(238, 240, 244)");
});

test("neither undo, a reload nor an example loses the program", async (t) => {
  const page = await open(t, link({ program: "procedure own(int _x) read _x", "arg._x": "5" }));
  await page.locator("#input").waitFor();
  await page.click(".cm-content");
  await page.keyboard.press("ControlOrMeta+z");
  await page.keyboard.type(" // typed at a steady pace, and more", { delay: 60 });
  await page.reload();
  await shows(page, ".cm-content", "read _x // typed at a steady pace");
  await page.selectOption("#example", "Call and uncall");
  await shows(page, ".cm-content", "encipher");
  await page.goBack();
  await shows(page, variable("_x"), "5");
});

test("ticking an answer measures again, and keeps the run", async (t) => {
  const page = await open(t, link({ program: "procedure p(int x) x += 1 x += 1" }));
  await page.click("#step");
  await shows(page, "#measures", "garbage0");
  await page.uncheck("#outputs input");
  await shows(page, "#measures", "garbage1");
  assert.deepEqual(await texts(page, ".count"), ["Step 1"]);
  await page.click("#share");
  await shows(await open(t, page.url()), "#measures", "garbage1");
});
