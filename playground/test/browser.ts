// Serves the built site, and opens it in the Chromium on PATH, or in $CHROMIUM.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { preview } from "vite";

function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!found) throw new Error("install Chromium, or name it in CHROMIUM");
  return found;
}

export async function launch() {
  const server = await preview({ preview: { port: 0 }, logLevel: "error" });
  const browser = await chromium.launch({ executablePath: findChromium() });
  const close = async () => {
    await browser.close();
    await server.close();
  };
  return { browser, url: server.resolvedUrls?.local[0] ?? "", close };
}
