// Serves the built site, and finds and starts the browsers.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { preview } from "vite";

/** Gives the path in an environment variable, or else that of the first of these commands on PATH. */
export function findBrowser(variable: string, commands: string[]): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = commands.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env[variable] ?? onPath.find((path) => existsSync(path));
  if (!found) throw new Error(`install ${commands.join(" or ")}, or name it in ${variable}`);
  return found;
}

export async function serve() {
  const server = await preview({ preview: { port: 0 }, logLevel: "error" });
  return { url: server.resolvedUrls?.local[0] ?? "", close: () => server.close() };
}

export async function launch() {
  const executablePath = findBrowser("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]);
  const site = await serve();
  const browser = await chromium.launch({ executablePath });
  const close = async () => {
    await browser.close();
    await site.close();
  };
  return { browser, url: site.url, close };
}
