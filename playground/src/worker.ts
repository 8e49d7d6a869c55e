// Runs the compiler off the page's thread, so that the page can always end it.

import "go-wasm-exec";
import wasmUrl from "janus2go.wasm?url";
import type { Reply } from "./protocol";

async function load(): Promise<void> {
  const go = new Go();
  const response = await fetch(wasmUrl);
  if (!response.ok) throw new Error(`it could not be loaded (status ${response.status})`);
  // Not streamed: a plain file server may not know WebAssembly's media type.
  const { instance } = await WebAssembly.instantiate(await response.arrayBuffer(), go.importObject);
  void go.run(instance);
}

const loaded = load();

async function reply(request: string): Promise<Reply> {
  try {
    await loaded;
    const answer = janusAnswer(request);
    return answer === undefined ? { crash: "it may have run out of memory" } : { answer };
  } catch (error) {
    return { crash: error instanceof Error ? error.message : "for no known reason" };
  }
}

addEventListener("message", (event: MessageEvent<string>) => {
  void reply(event.data).then((message) => {
    postMessage(message);
  });
});
