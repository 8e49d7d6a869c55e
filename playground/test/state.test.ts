// Whose values are whose, uncall, drafts and links, in the browser.

import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { link, open, shows, texts, type, url, variable } from "./page";

const field = (name: string) => `#arguments input[name="${name}"]`;
const holds = (page: Page, name: string, value: number) => shows(page, `${variable(name)} .cell`, new RegExp(`^${value}$`));
const edited = (page: Page, text: string) => shows(page, ".cm-content", text);

async function runToEnd(page: Page) {
  await shows(page, ".count", /^Step 0$/);
  await page.click("#to-end");
  await shows(page, "#status", "at its end");
}

async function append(page: Page, text: string) {
  await page.click(".cm-content");
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.insertText(text);
}

test("values belong to one procedure of one program, and an override shows", async (t) => {
  const page = await open(t);
  await type(page, "procedure main() int k = 5 int total total += k * 2");
  await holds(page, "k", 5);
  assert.equal(await page.getAttribute(field("k"), "placeholder"), "5");
  await runToEnd(page);
  await holds(page, "total", 10);
  await page.fill(field("k"), "6");
  await holds(page, "k", 6);
  await page.getByRole("button", { name: "overrides 5" }).click();
  await holds(page, "k", 5);

  await type(page, "procedure p(int x) x += 1\nprocedure q(int x) x += 2");
  await page.fill(field("x"), "7");
  await page.selectOption("#proc", "q");
  await holds(page, "x", 0);
  await page.selectOption("#proc", "p");
  await append(page, " +");
  await shows(page, "#status", "errors");
  await page.keyboard.insertText("3");
  await holds(page, "x", 7);
  await page.click("#format");
  await shows(page, ".cm-line", /^ {4}x \+= 2 \+ 3$/);
  assert.equal(await page.inputValue(field("x")), "7");

  await type(page, "procedure p(int x) x += 9\nprocedure q(int x) x += 2");
  await shows(page, "#status", "x += 9");
  await holds(page, "x", 0);
  await page.keyboard.press("ControlOrMeta+z");
  await holds(page, "x", 7);

  await shows(page, "#measures", "steps");
  await type(page, "procedure broken(");
  await shows(page, "#status", "errors");
  assert.deepEqual(await texts(page, "#measures dd, #arguments label, #outputs label, #forward .line, #calls .call"), []);
});

test("garbage is counted, uncall undoes a run, and a link shows the same", async (t) => {
  const page = await open(t);
  await page.selectOption("#example", "List search, with garbage");
  await shows(page, "#measures", "garbage3");
  const start = await texts(page, "#calls .cell");
  await runToEnd(page);
  const end = await texts(page, "#calls .cell");
  assert.deepEqual(await texts(page, ".count"), [`Step ${(await texts(page, "#measures dd"))[0] ?? ""}`]);
  await page.check("#inverse");
  await shows(page, "#calls h3", "uncall");
  assert.deepEqual(await texts(page, "#calls .cell"), end);
  await page.click("#share");
  const copy = await open(t, page.url());
  assert.deepEqual(await texts(copy, "#calls .cell"), end);
  await runToEnd(copy);
  assert.deepEqual(await texts(copy, "#calls .cell"), start);
  await copy.uncheck("#inverse");
  await shows(copy, "#measures", "garbage3");
  assert.deepEqual(await texts(copy, "#calls .cell"), start);

  await page.goto(link({ proc: "p", "arg.x": "5", inverse: "1", program: "procedure p(int x) x += 1" }));
  await holds(page, "x", 5);
  await page.selectOption("#origin", "undo");
  await holds(page, "x", 6);
});

test("a draft outlives examples, links, a reload and leaving", async (t) => {
  const page = await open(t);
  await type(page, "procedure mine(int x) x += 1");
  await page.fill(field("x"), "41");
  const returns = [
    () => page.click("#return"),
    () => page.goBack(),
    () => page.locator(".cm-content").press("ControlOrMeta+z"),
    async () => page.selectOption("#example", await page.locator("#example option", { hasText: "Draft: mine" }).getAttribute("value")),
  ];
  for (const back of returns) {
    await page.selectOption("#example", "Exact updates");
    await holds(page, "x", 3);
    await back();
    await holds(page, "x", 41);
  }

  await append(page, " // a");
  await page.keyboard.type("t once");
  await page.reload();
  await edited(page, "// at once");

  await page.goto(link({ program: "procedure theirs() skip" }));
  await edited(page, "theirs");
  await page.goto("about:blank");
  await page.goto(url);
  await edited(page, "// at once");
  assert.equal(await page.locator("#example optgroup[label='Your drafts'] option").count(), 1);

  const second = await page.context().newPage();
  await second.goto(url);
  await append(second, " second");
  await append(page, " first");
  await page.locator("#example option", { hasText: "Draft: mine" }).nth(1).waitFor({ state: "attached" });
  await page.click("#delete-draft");
  await page.click("#return");
  await edited(page, "at once first");
  await page.click("#delete-draft");
  await page.goto(url);
  await edited(page, "at once second");
});

test("a damaged link, and storage that is full or forbidden, say so", async (t) => {
  const page = await open(t);
  await page.click("#share");
  await page.goto(page.url().slice(0, -20));
  await shows(page, "#warning", "cut short or damaged");
  assert.deepEqual(await texts(page, ".cm-line"), [""]);

  await page.evaluate("for (let n = 1 << 23; n > 0; n >>= 1) try { localStorage.setItem(n, 'x'.repeat(n)) } catch {}");
  await type(page, "procedure mine() skip");
  await shows(page, "#warning", "not saved");
  await page.evaluate("localStorage.clear()");
  await append(page, " skip");
  await page.locator("#warning:empty").waitFor({ state: "attached" });

  await page.addInitScript("for (const name of ['localStorage', 'sessionStorage']) Object.defineProperty(window, name, { get() { throw new Error('forbidden') } })");
  await page.goto(url);
  await type(page, "procedure mine() skip");
  await shows(page, "#warning", "not saved");
  const asked = page.waitForEvent("dialog");
  await page.close({ runBeforeUnload: true });
  assert.equal((await asked).type(), "beforeunload");
  await (await asked).accept();
});
