import type { Log } from "./log.js";
import type { SvgElement } from "./tree.js";
/** Values by property. One that is absent has its initial value. */
export type Properties = Record<string, string | undefined>;
export declare class Cascade {
    #private;
    constructor(elements: SvgElement[], log: Log);
    /** `outer` are those of its parent, or of the `use` that copies it. */
    propertiesOf(element: SvgElement, outer: Properties): Properties;
}
