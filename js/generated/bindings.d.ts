// The build writes the modules that this folder declares. See src/wasm.rs for these functions.

export interface Exports {
  memory: WebAssembly.Memory;
  /** The linker's own global, which xtask has it export. */
  __stack_pointer: { value: number };
}

export interface Bindings {
  initSync(source: { module: WebAssembly.Module }): Exports;
  prepare(memoryCap: number): number;
  call(name: string, args: unknown[], listener?: (stage: string, fraction: number) => void): string;
  liveBytes(): number;
}

/** Glue for one instance, sharing no state with any other. */
export function createBindings(): Bindings;
