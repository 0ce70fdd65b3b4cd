import { type Listener } from "./protocol.js";
/** The module and its limits: all that it takes to start an instance. It can be posted to a worker. */
export interface CompiledEngine {
    module: WebAssembly.Module;
    memoryLimitMb: number;
}
/** One WebAssembly instance, replaced whenever a call leaves it in an unknown state. */
export declare class Runtime {
    #private;
    constructor(compiled: CompiledEngine);
    /** Answers with a reply in JSON, and never throws. */
    call(name: string, args: unknown[], listener?: Listener): string;
}
