// Projects outside the checkout that install the package as a user would, with no Rust in reach.
import { execFileSync } from "node:child_process";
import { cpSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { findProgram, root } from "../scripts/common.mjs";
import { scratchFolder } from "./scratch.mjs";

const tools = scratchFolder();
for (const name of ["node", "npm", "npx", "git", "sh", "sed", "uname", "basename"]) {
  symlinkSync(findProgram(name), join(tools, name));
}

/** A function that runs a program in `cwd`, and gives its output. */
export function shellIn(cwd) {
  const env = { HOME: process.env.HOME, PATH: tools, npm_config_offline: "true" };
  return (program, ...args) =>
    execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
}

export function tarball() {
  const folder = scratchFolder();
  return join(
    folder,
    shellIn(root)("npm", "pack", "--silent", "--pack-destination", folder).trim(),
  );
}

/** A repository with the present package.json and pkg/, whatever is committed in this one. */
export function gitUrl() {
  const folder = scratchFolder();
  for (const name of ["package.json", "package-lock.json", ".gitignore", "pkg"]) {
    cpSync(join(root, name), join(folder, name), { recursive: true });
  }
  const shell = shellIn(folder);
  shell("git", "init");
  shell("git", "add", "--force", ".");
  shell(
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.com",
    "commit",
    "--message=Package",
  );
  return `git+${pathToFileURL(folder)}`;
}

/** The folder of a new project that depends on `source`. */
export function projectWith(source) {
  const folder = scratchFolder();
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  shellIn(folder)("npm", "install", "--no-audit", source);
  return folder;
}
