// The licences of other people's code, for each thing that bundles some.
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { root } from "./common.mjs";

export const NOTICES = "NOTICES.txt";
export const LICENCE_LINE = `/*! truecurve, MIT OR Apache-2.0. Licences of the code in it: ${NOTICES} in its package. */`;

const RULE = `\n\n${"=".repeat(78)}\n`;
const text = (path) => readFileSync(path, "utf8").replaceAll("\r\n", "\n").trim();

/** The MIT terms without a holder, for code that comes with no file of its own. */
const mitTerms = () => text(join(root, "LICENSE-MIT")).replace(/^[^]*?(?=Permission is)/, "");

/** Where there is a choice, MIT is taken. */
function licenceIn(folder) {
  const names = readdirSync(folder).filter((name) => /^(licen[cs]e|copying)/i.test(name));
  const name = names.find((name) => /mit/i.test(name)) ?? names.sort()[0];
  if (!name) throw new Error(`${folder} has no licence file.`);
  return text(join(folder, name));
}

/** The crates that are linked into the WebAssembly, and Rust's own library. */
export function crateNotices() {
  const cargo = (...args) =>
    execFileSync("cargo", [...args, "--locked", "--features=bindings"], { cwd: root }).toString();
  const target = "wasm32-unknown-unknown";
  const tree = cargo("tree", "--edges=normal,no-proc-macro", "--prefix=none", `--target=${target}`);
  const linked = new Set(tree.match(/^\S+ \S+/gm));
  const { packages } = JSON.parse(cargo("metadata", "--format-version=1"));
  const crates = packages.filter((own) => own.source && linked.has(`${own.name} v${own.version}`));
  const library = "Rust's standard library, with compiler-builtins, libm, dlmalloc and hashbrown";
  return [
    [library, `Copyright (c) The Rust Project Contributors\n\n${mitTerms()}`],
    ...crates.map((own) => [`${own.name} ${own.version}`, licenceIn(dirname(own.manifest_path))]),
  ];
}

/** The npm packages that hold these files, such as the inputs that esbuild lists. */
export function packageNotices(paths) {
  const folders = paths.map((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0]);
  return [...new Set(folders.filter(Boolean))].sort().map((relative) => {
    const folder = join(root, relative);
    const { name, version, main } = JSON.parse(text(join(folder, "package.json")));
    if (name !== "xz-decompress") return [`${name} ${version}`, licenceIn(folder)];
    // Its credits are a comment in its code.
    const credits = /\/\*!([^]*?)\*\//.exec(text(join(folder, main)))[1].replace(/^ \* ?/gm, "");
    return [`${name} ${version}`, `${credits.trim()}\n\n${mitTerms()}`];
  });
}

/** Parts with the same licence share its text. */
export function formatNotices(notices, before = "truecurve includes the following code.") {
  const owners = new Map();
  for (const [name, licence] of notices)
    owners.set(licence, [...(owners.get(licence) ?? []), name]);
  const sections = [...owners].map(([licence, names]) => `${names.join("\n")}\n\n${licence}`);
  return `${[before, ...sections].join(RULE)}\n`;
}

/** The package's notices, and those of the npm packages among `paths`. This needs no Rust. */
export function noticesWith(paths) {
  return formatNotices(packageNotices(paths), text(join(root, "pkg", NOTICES)));
}
