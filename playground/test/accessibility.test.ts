// Runs axe-core over each kind of thing that the page shows.

import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import type { Page } from "playwright-core";
import { open, shows, type, url } from "./page";
import { failing, laptop, manyErrors, phone } from "./screens";

declare const window: { axe: typeof axe };

async function violations(page: Page): Promise<string[]> {
  const found = await page.evaluate(async () => (await window.axe.run({ resultTypes: ["violations"] })).violations);
  return found.flatMap(({ id, nodes }) => nodes.map(({ target, failureSummary }) => `${id} at ${target.join(" ")}: ${failureSummary ?? ""}`));
}

const screens = {
  "a light laptop": { ...laptop, colorScheme: "light" },
  "a dark laptop": { ...laptop, colorScheme: "dark" },
  "a light phone": { ...phone, colorScheme: "light" },
  "a dark phone": { ...phone, colorScheme: "dark" },
} as const;

for (const [name, screen] of Object.entries(screens)) {
  test(`axe-core finds nothing on ${name}`, async (t) => {
    const page = await open(t, url, screen);
    await page.evaluate(axe.source);
    const found: string[] = [];
    const check = async (view: string) => found.push(...(await violations(page)).map((violation) => `${view}: ${violation}`));

    await shows(page, "#measures", "garbage");
    await check("the opening page");

    for (let step = 0; step < 6; step++) await page.keyboard.press("ArrowRight");
    await shows(page, ".count", "Step 6");
    await page.locator("#forward .line").nth(2).click();
    await page.locator("#backward .pointed").first().waitFor();
    await check("a run");

    await page.click("#show-files");
    await shows(page, "#file-text", "package");
    await check("the files");
    await page.keyboard.press("Escape");

    await type(page, manyErrors);
    await shows(page, "#problems", "fifth");
    await check("errors");

    await type(page, failing);
    await shows(page, "#status", "call check");
    await page.click("#to-end");
    await shows(page, "#failure", "assertion");
    await check("a failure");

    assert.equal(found.join("\n"), "");
  });
}
