import { type Listener } from "./protocol.js";
/** All that it takes to start an instance. It can be posted to a worker. */
export interface Blueprint {
    module: WebAssembly.Module;
    memoryLimitMb: number;
}
/** One WebAssembly instance, replaced whenever a call leaves it in an unknown state. */
export declare class Runtime {
    #private;
    constructor(blueprint: Blueprint);
    /** Answers with a reply in JSON, and never throws. */
    call(name: string, json: string, listener?: Listener): string;
}
