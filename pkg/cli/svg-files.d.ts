import { type Command } from "./arguments.js";
export declare function isSvg(text: string): boolean;
/** `texts` are those of the command's inputs. */
export declare function answerSvg(texts: string[], command: Command, room: [number, number]): Promise<string>;
