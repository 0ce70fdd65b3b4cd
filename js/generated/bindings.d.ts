// The build writes the modules that this folder declares. See src/wasm.rs for these functions.

export interface Bindings {
  initSync(source: { module: WebAssembly.Module }): { memory: WebAssembly.Memory };
  prepare(memoryCap: number): void;
  call(name: string, json: string, listener?: (stage: string, fraction: number) => void): string;
  liveBytes(): number;
}

/** Glue for one instance, sharing no state with any other. */
export function createBindings(): Bindings;
