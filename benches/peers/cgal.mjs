// Native CGAL, through cgal_topology.cpp.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { cache, installDebian } from "../../scripts/common.mjs";
import { fromText } from "../polynomial.mjs";

const source = fileURLToPath(new URL("cgal_topology.cpp", import.meta.url));
const digest = createHash("sha256").update(readFileSync(source)).digest("hex").slice(0, 12);
const program = join(cache, `cgal_topology-${digest}`);

export const cgal = {
  name: "CGAL",

  install: () => installDebian(["g++", "libcgal-dev", "libgmp-dev", "libmpfr-dev", "libmpfi-dev"]),

  /** Compiles the driver if it has to. False if CGAL is absent. */
  isAvailable() {
    if (existsSync(program)) return true;
    const input = "#include <CGAL/version.h>\n#include <mpfi.h>\n";
    if (spawnSync("g++", ["-xc++", "-fsyntax-only", "-"], { input }).status !== 0) return false;
    console.log("Compiling the CGAL driver. This takes a minute or two, once.");
    mkdirSync(cache, { recursive: true });
    const partial = `${program}.${process.pid}`;
    const flags = [
      "-std=c++17",
      "-O2",
      "-DNDEBUG",
      "-w",
      source,
      "-o",
      partial,
      "-lmpfi",
      "-lmpfr",
      "-lgmp",
    ];
    if (spawnSync("g++", flags, { stdio: "inherit" }).status !== 0)
      throw new Error("CGAL is installed, but its driver does not compile.");
    renameSync(partial, program);
    return true;
  },

  /** The driver's answer for an expanded polynomial, or undefined if time ran out. */
  analyse(text, seconds, bits = 53) {
    const input = fromText(text)
      .map((term) => `${term.join(" ")}\n`)
      .join("");
    const settings = { input, encoding: "utf8", timeout: seconds * 1000, maxBuffer: 2 ** 30 };
    const { error, status, stdout, stderr } = spawnSync(program, [bits], settings);
    if (error?.code === "ETIMEDOUT") return undefined;
    if (status !== 0) throw new Error(`CGAL failed: ${error?.message ?? stderr}`);
    return JSON.parse(stdout);
  },

  /** The analysis alone, by the driver's own clock. */
  time: (text, seconds) => cgal.analyse(text, seconds, 0)?.ms,
};
