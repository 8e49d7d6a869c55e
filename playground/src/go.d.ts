declare module "go-wasm-exec";

/** Go's loader for WebAssembly. */
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

/** Set by wasm/main.go. It gives nothing once Go has died. */
declare function janusAnswer(request: string): string | undefined;
