/** An object with every method of an engine, each of which hands its arguments to `call`. */
export declare function withCalls(call: (name: string, args: unknown[]) => unknown): object;
