import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { link, open, shows, texts, type, url, variable } from "./page";

const laptop = { viewport: { width: 1366, height: 768 } };
const phone = { viewport: { width: 390, height: 844 } };

async function press(page: Page, key: string, step: number) {
  await page.keyboard.press(key);
  await shows(page, ".count", new RegExp(`^Step ${step}$`));
}

async function finish(page: Page) {
  await page.keyboard.press("End");
  await shows(page, "#status", "at its end");
}

const marked = (page: Page, mark: string) => texts(page, `#calls .variable:has(> .${mark}) > .name`);

/** Whether the lower edge of an element lies within the pane of variables. */
const inPane = (page: Page, selector: string) =>
  page.locator(selector).evaluate((element) => {
    const [{ bottom }, pane] = [element.getBoundingClientRect(), element.closest("#state")?.getBoundingClientRect()];
    return pane !== undefined && bottom > pane.top && bottom <= pane.bottom;
  });

test("the page opens on an introduction, and a search that fits the editor and halves", async (t) => {
  const page = await open(t, url, laptop);
  await shows(page, "#intro", /Janus is a language.*backwards.*Play/);
  await shows(page, "#watch", /^1 of \d+\. Binary search/);
  const overflow = await page.locator(".cm-scroller").evaluate((e) => [e.scrollWidth - e.clientWidth, e.scrollHeight - e.clientHeight]);
  assert.deepEqual(overflow, [0, 0]);
  const widths = new Set<string>();
  for (let step = 1; !widths.has("1"); step++) {
    await press(page, "ArrowRight", step);
    widths.add((await texts(page, `${variable("width")} .cell`)).join());
  }
  assert.deepEqual([...widths], ["16", "8", "4", "2", "1"]);
});

test("Next leads through the examples in order, and an edit leaves the tour", async (t) => {
  const page = await open(t);
  const titles = (await texts(page, "#example option")).slice(1);
  await page.focus("#next-example");
  for (const [i, title] of [...titles.entries(), [0, "Binary search"] as const].slice(1)) {
    await page.keyboard.press("Enter");
    await shows(page, "#watch", `${i + 1} of ${titles.length}. ${title}. `);
  }
  await page.click("#previous-example");
  await shows(page, ".cm-content", "within");
  await type(page, "procedure main() skip");
  await page.locator("#watch").waitFor({ state: "hidden" });
});

test("the scalars that a step reads are marked, in both directions", async (t) => {
  const page = await open(t, link({ program: "procedure p(int x, int y, int z) x += y if z = 0 then skip fi true" }));
  await press(page, "ArrowRight", 1);
  assert.deepEqual([await marked(page, "read"), await marked(page, "written")], [["y"], ["x"]]);
  await press(page, "ArrowRight", 2);
  await press(page, "ArrowLeft", 1);
  assert.deepEqual([await marked(page, "read"), await marked(page, "written")], [["z"], []]);
});

test("strings, floats, text, maps and trails each have their form", async (t) => {
  const program = String.raw`procedure main() trail t string s = "Zoë<b>\n" u8 raw[1] = {97} char c = 97 f64 x text w map<text, int> m
    x := 2.0 w := "hi" m["k"] := 5 s[0] += 1`;
  const page = await open(t, link({ program }));
  await finish(page);
  const drawn = (name: string, form: string) => texts(page, `${variable(name)} ${form}`);
  assert.deepEqual(await drawn("s", ".string"), [String.raw`"[oë<b>\n"`]);
  assert.deepEqual(await drawn("s", ".letter.written"), ["["]);
  assert.deepEqual(await drawn("raw", ".array .cell"), ["97"]);
  assert.deepEqual(await drawn("c", ".char"), ["'a' 97"]);
  assert.deepEqual(await drawn("x", ".float"), ["2.0"]);
  assert.deepEqual(await drawn("w", ".text"), ['"hi"']);
  assert.deepEqual(await drawn("m", ".map .entry"), ['"k":5']);
  assert.deepEqual(await drawn("t", ".trail :is(.text, .float)"), ['""', "0.0"]);
});

test("a shared record is drawn once, and a cycle is marked", async (t) => {
  const program = "struct N { ref N next } procedure main() trail t ref N p ref N q p := new N q := p q.next := new N p.next.next := p";
  const page = await open(t, link({ program }));
  await finish(page);
  assert.deepEqual(await texts(page, ".variable > .ref"), ["→ #1", "→ #1"]);
  assert.deepEqual(await texts(page, ".pointee .caption"), ["#1 N shared by 3 refs", "#2 N"]);
  assert.deepEqual(await texts(page, ".pointee .ref"), ["→ #2", "↺ #1"]);
});

test("a change beyond the cells that are drawn is shown too", async (t) => {
  const page = await open(t, link({ program: "procedure main() int a[1000] a[900] += 7" }));
  await finish(page);
  assert.deepEqual(await texts(page, ".slot:has(> .written)"), ["7900"]);
  assert.ok(await inPane(page, "#calls .written"));
});

for (const [screen, options] of Object.entries({ laptop, phone })) {
  test(`on a ${screen}, the pane alone scrolls to the change and to new output`, async (t) => {
    const program = "procedure main() int first int a[400] int last last += 1 first += 1 iterate int i = 1 to 60 show(i) end";
    const page = await open(t, link({ program }), options);
    await page.focus("#step");
    const top = await page.evaluate(() => scrollY);
    assert.equal(await inPane(page, variable("last")), false);
    await press(page, "ArrowRight", 1);
    assert.ok(await inPane(page, variable("last")));
    await press(page, "ArrowRight", 2);
    assert.ok(await inPane(page, variable("first")));
    await finish(page);
    assert.ok(await inPane(page, "#output"));
    assert.deepEqual(await page.evaluate(() => [scrollY, document.activeElement?.id]), [top, "step"]);
  });
}
