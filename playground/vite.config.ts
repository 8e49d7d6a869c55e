import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { defineConfig } from "vite";

const wasm = join(import.meta.dirname, "node_modules", ".cache", "janus2go.wasm");
const goRoot = execFileSync("go", ["env", "GOROOT"], { encoding: "utf8" }).trim();

// Inlining adds a tenth to the download, and only the interpreter runs long enough to gain by it.
const internal = "github.com/janus2go/janus2go/internal";
const inlining = [`-gcflags=${internal}/...=-l`, `-gcflags=${internal}/interp=`];

function compileGo(): void {
  execFileSync("go", ["build", "-trimpath", "-ldflags=-s -w", ...inlining, "-o", wasm, "./wasm"], {
    cwd: import.meta.dirname,
    env: { ...process.env, GOOS: "js", GOARCH: "wasm" },
    stdio: "inherit",
  });
}

export default defineConfig({
  base: "./",
  plugins: [{ name: "compile-go", buildStart: compileGo }],
  resolve: {
    alias: [
      { find: /^janus2go\.wasm/, replacement: wasm },
      // The loader must be the one of the Go that compiled the module.
      { find: "go-wasm-exec", replacement: join(goRoot, "lib", "wasm", "wasm_exec.js") },
    ],
  },
  worker: { format: "es" },
  preview: { host: "127.0.0.1", port: Number(process.env.PORT ?? 4173) },
});
