// What the browser tests share. Importing it serves the built site and starts Chromium.

import assert from "node:assert/strict";
import { after, type TestContext } from "node:test";
import type { BrowserContextOptions, Page } from "playwright-core";
import { launch } from "./browser";

const site = await launch();
after(site.close);
export const { url } = site;

export const link = (fields: Record<string, string>) => `${url}#${new URLSearchParams(fields).toString()}`;
export const shows = (page: Page, selector: string, hasText: string | RegExp) => page.locator(selector, { hasText }).first().waitFor();
export const texts = (page: Page, selector: string) => page.locator(selector).allTextContents();
export const variable = (name: string) => `.call:first-child [data-name="${name}"]`;

// Every test also fails on an uncaught error, or on a request to another site.
export async function open(t: TestContext, address = url, options: BrowserContextOptions = {}) {
  const context = await site.browser.newContext(options);
  const faults: string[] = [];
  context.on("weberror", (error) => faults.push(error.error().message));
  context.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  const page = await context.newPage();
  await page.goto(address);
  await shows(page, "#status", "Step 0");
  return page;
}

export async function type(page: Page, text: string) {
  await page.click(".cm-content");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}
