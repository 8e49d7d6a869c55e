// The panes, the keys, and how progress and failure are shown.

import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { link, open, shows, texts, type, url, variable } from "./page";
import { failing, inView, laptop, manyErrors, phone } from "./screens";

const size = async (page: Page, selector: string) => (await page.locator(selector).boundingBox()) ?? assert.fail(`${selector} is hidden`);
const program = async (page: Page) => (await texts(page, ".cm-line")).join("\n");
const focused = (page: Page) => page.evaluate(() => document.activeElement?.ariaLabel ?? document.activeElement?.id);
const steps = async (page: Page) => Number((await page.textContent(".count"))?.replace(/\D/g, ""));

test("on a laptop, many globals leave the results much of the height", async (t) => {
  const globals = Array.from({ length: 40 }, (_, i) => (i % 4 === 0 ? `table${i}[9]` : `g${i}`)).join(" ");
  const page = await open(t, link({ program: `${globals}\nprocedure main\n g1 += 1` }), laptop);
  await page.click("#step");
  await shows(page, variable("g1"), "1");
  const { height } = await size(page, "#state");
  assert.ok(height > 300, `${height} pixels`);
});

test("panes are resized by pointer and by key, and folded, and stay so after a reload", async (t) => {
  const page = await open(t, url, laptop);
  const bar = await size(page, "#split-main");
  await page.mouse.move(bar.x + 5, bar.y + 100);
  await page.mouse.down();
  await page.mouse.move(400, bar.y + 120);
  await page.mouse.up();
  assert.ok(Math.abs((await size(page, "#split-main")).x - 400) < 10);

  const { height } = await size(page, "#source");
  await page.press("#split-texts", "ArrowDown");
  assert.ok((await size(page, "#source")).height > height + 20);
  await page.press("#split-texts", "End");
  assert.equal(await page.getAttribute("#split-texts", "aria-valuenow"), "85");

  const results = await size(page, "#state");
  await page.getByRole("button", { name: "Starting values" }).click();
  assert.ok((await size(page, "#state")).height > results.height + 30);
  await page.getByRole("button", { name: "Program", exact: true }).click();
  const left = await size(page, "#mirror");
  assert.ok(left.height > 500);
  assert.equal(await steps(page), 0, "a separator's keys do not move the run");

  await page.reload();
  await shows(page, "#status", "Step 0");
  assert.deepEqual(await size(page, "#mirror"), left);
  assert.equal(await page.isVisible("#setup"), false);
});

test("a phone shows the whole running statement, the failure and every error", async (t) => {
  const statement = "accumulated_total += first_long_operand * second_long_operand + third_long_operand";
  const names = "int accumulated_total int first_long_operand int second_long_operand int third_long_operand";
  const page = await open(t, link({ program: `procedure main()\n${names}\n${statement}\nassert false` }), phone);
  await shows(page, "#status code", statement);
  await page.locator("#status").scrollIntoViewIfNeeded();
  assert.ok(await inView(page.locator("#status code")));
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);

  await page.locator("#backward").scrollIntoViewIfNeeded();
  await page.keyboard.press("End");
  await shows(page, "#failure", "assertion");
  assert.ok(await inView(page.locator("#failure")));

  await type(page, manyErrors);
  await page.getByRole("button", { name: "Show the errors" }).click();
  const errors = await page.locator("#problems li").all();
  assert.equal(errors.length, 5);
  for (const error of errors) assert.ok(await inView(error));
});

test("after an example is picked, the keys move its run, and the arrows still pick", async (t) => {
  const page = await open(t);
  const first = await page.inputValue("#example");
  await page.locator("#speed").fill("10");
  await page.press("#example", "ArrowDown");
  const picked = await page.inputValue("#example");
  assert.notEqual(picked, first);
  for (const [key, status] of [["End", "at its end"], ["r", /^Step 0 /], [" ", "at its end"], ["Home", /^Step 0 /], ["p", "at its end"]] as const) {
    await page.keyboard.press(key);
    await shows(page, "#status", status);
    assert.equal(await page.inputValue("#example"), picked);
  }
});

test("Tab indents, and leaves the editor after Esc, as the page says", async (t) => {
  const page = await open(t);
  await type(page, "skip");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Shift+Tab");
  assert.equal(await program(page), "    skip");
  await shows(page, "#source", "Esc, then Tab, leaves the editor");
  for (const out of ["Tab", "Shift+Tab"]) {
    await page.click(".cm-content");
    for (const key of ["ControlOrMeta+a", "Escape", out]) await page.keyboard.press(key);
    assert.notEqual(await focused(page), "Janus program");
  }
  assert.equal(await program(page), "    skip");
});

test("a program typed without indentation gets that of Format", async (t) => {
  const formatted = `procedure p(int first)
    if first = 0 then // until
        local int t = 1
            first += t
        delocal int t = 1
    else
        iterate int i = 0 to 2
            print("if")
        end
    fi first = 1
    first += 1

procedure q(int x)
    from x = 0 do
        skip
    loop
        x += 1
    until x = 3`;
  const page = await open(t);
  await type(page, "p");
  await page.keyboard.type(formatted.slice(1).replace(/^ +/gm, ""));
  assert.equal(await program(page), formatted);
});

test("Ctrl+Z undoes Format, and nothing else", async (t) => {
  const page = await open(t);
  await type(page, "procedure main() int x x+=1");
  await page.click("#format");
  await shows(page, ".cm-line", /^ {4}x \+= 1$/);
  await page.keyboard.press("ControlOrMeta+z");
  assert.equal(await program(page), "procedure main() int x x+=1");
  await page.keyboard.press("ControlOrMeta+Shift+Z");
  await shows(page, ".cm-line", /^ {4}x \+= 1$/);
});

test("a run of costly steps shows its progress, and Stop keeps it", async (t) => {
  const page = await open(t, link({ program: "procedure main() int x from x = 0 loop x += 1 x += 3**300000 % 3 until false", int: "big" }));
  await page.click("#to-end");
  await shows(page, ".count", /^Step [1-9]/);
  await page.click("#stop");
  await page.click("#step");
  assert.ok((await steps(page)) > 0);
  await page.click("#to-start");
  await shows(page, ".count", /^Step 0$/);
  assert.deepEqual(await texts(page, "#failure"), [""]);
});

test("Stop waits for a step that does not return, and ends it only when pressed again", async (t) => {
  const page = await open(t, link({ program: "procedure main() int mine mine += 1 mine += 1" }));
  await page.click("#step");
  await shows(page, variable("mine"), "1");
  await page.workers()[0]?.evaluate("globalThis.janusAnswer = () => { for (;;); }; 0");
  await page.click("#step");
  await page.click("#stop");
  await page.getByText("Press Stop again").waitFor();
  assert.equal(await steps(page), 1);
  await page.click("#stop");
  await shows(page, "#failure", "The compiler was stopped.");
  await page.getByText("Press Stop again").waitFor({ state: "hidden" });
  await page.click("#step");
  await shows(page, variable("mine"), "1");
});

test("a failure is marked, and links to its line and its calls", async (t) => {
  const page = await open(t, link({ program: failing }));
  await page.getByRole("button", { name: "Program", exact: true }).click();
  await page.click("#to-end");
  await shows(page, "#status", "Failed at: assert x = 2");
  assert.deepEqual(await texts(page, "#failure button"), ["line 3:12", "line 7:5"]);
  await page.getByRole("button", { name: "line 3:12" }).click();
  assert.deepEqual(await texts(page, ".cm-line.failed"), ["    assert x = 2"]);
  await page.click("#back");
  await page.locator(".cm-line.failed").waitFor({ state: "detached" });
  await page.click("#to-end");
  await page.getByRole("button", { name: "line 7:5" }).click();
  await page.keyboard.type("un");
  await shows(page, ".cm-line", "    uncall check(x)");
});

test("the memory message names no flag, and the speed has a label", async (t) => {
  const page = await open(t);
  assert.ok(await page.getByText("Speed", { exact: true }).isVisible());
  assert.equal(await page.getByLabel("Speed").getAttribute("type"), "range");
  await type(page, "procedure main()\nint a[200000000]");
  await shows(page, "#failure", /^line 2:.*memory limit of 256MiB[^-]*$/);
});
