import { type Settings } from "../block.js";
export declare const USAGE = "Usage: truecurve [CURVE | FILE]... [options]\n\nDraws curves with their proved topology. A FILE holds a curve a line, and settings as\n\"name: value\". With no curve or file, or with \"-\", standard input is read.\n\n  -o, --output FILE    where to write; .svg, .json and .tex choose the format\n  -f, --file FILE      read this file, whatever its name looks like\n  --format FORMAT      svg (the default), json (the topology) or tikz\n  --window RANGES      such as -2..2,-1..1\n  --size PIXELS        such as 640x480\n  --theme THEME        auto (transparent), light or dark\n  --marks WHICH        none, singular or all\n  --hull               shade the convex hull\n  --no-axes, --no-grid\n  --parameters VALUES  such as a=1/2,b=3\n  --variables NAMES    such as u,v\n  --domain RANGES      of the parameter, such as 0..1\n  --title TEXT         what a screen reader says\n  --box RANGES         to project a system from, such as -2..2,-2..2,0..pi\n  --viewpoint A,B,C    the direction from which space curves are seen\n  --timeout SECONDS\n  -h, --help\n  --version\n\nExample: truecurve \"y^2 = x^3 - x^2\" -o figure.svg\n";
export declare class UsageError extends Error {
}
export interface Command {
    action: "draw" | "help" | "version";
    /** The file "-" is standard input. */
    inputs: ({
        file: string;
    } | {
        text: string;
    })[];
    output?: string;
    format: Format;
    settings: Settings;
}
type Format = "svg" | "json" | "tikz";
export declare function readArguments(words: string[]): Command;
export {};
