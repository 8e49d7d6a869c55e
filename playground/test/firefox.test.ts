// Playwright drives only its own build of Firefox, so Puppeteer drives the stock one, over WebDriver BiDi.

import assert from "node:assert/strict";
import { test } from "node:test";
import { launch } from "puppeteer-core";
import { findBrowser, serve } from "./browser";

test("in Firefox a program runs both ways, compiles to Go, and outlives a reload", async (t) => {
  const site = await serve();
  t.after(site.close);
  const browser = await launch({ browser: "firefox", executablePath: findBrowser("FIREFOX", ["firefox-esr", "firefox"]), timeout: 120_000 });
  t.after(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  const faults: unknown[] = [];
  page.on("pageerror", (error) => faults.push(error));
  const shows = (selector: string, text: string) =>
    page.waitForFunction((where, what) => document.querySelector(where)?.textContent.includes(what), { polling: 100 }, selector, text);

  await page.setViewport({ width: 1366, height: 768 });
  await page.goto(site.url);
  await shows("#status", "Step 0");
  await page.click("#editor .cm-content");
  await page.keyboard.down("Control");
  await page.keyboard.press("a");
  await page.keyboard.up("Control");
  await page.keyboard.type("procedure main() int total total += 42");
  await shows("#status", "Next: total += 42");
  await page.click("#to-end");
  await shows('[data-name="total"]', "42");
  await page.click("#back");
  await shows('[data-name="total"]', "0");
  await page.click("#show-files");
  await shows("#file-text", "package main");
  await page.reload();
  await shows("#status", "Next: total += 42");
  assert.deepEqual(faults, []);
});
