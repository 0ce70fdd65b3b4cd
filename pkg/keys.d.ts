/** Throws if a key of `object` is nearly one of the `known` ones. Other keys are the caller's own. */
export declare function checkKeys(owner: string, object: object, known: string[]): void;
