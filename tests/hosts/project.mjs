// A user's project, made in the cache folder from a recipe of docs/hosts.md.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { cache, root } from "../../scripts/common.mjs";

const manual = fs.readFileSync(join(root, "docs/hosts.md"), "utf8");

/** The code under a heading: files, named just before their blocks; commands; and other blocks. */
export function recipe(heading) {
  const section = manual.split(/^##+ /m).find((text) => text.startsWith(`${heading}\n`));
  const found = { files: {}, commands: [], cells: [] };
  const blocks = /(?:`([\w./-]+)`:\n\n)?^```(\w+)\n(.*?)^```$/gms;
  for (const [, path, language, code] of section.matchAll(blocks)) {
    if (path) found.files[path] = code;
    else found[language === "sh" ? "commands" : "cells"].push(code);
  }
  return found;
}

export class Project {
  /** Installs `npm` and `pip` packages unless they are there, and removes all else. */
  constructor(name, { npm = [], pip = [] }) {
    this.folder = join(cache, "hosts", name);
    const kept = ["node_modules", ".venv", ".installed"];
    fs.mkdirSync(this.folder, { recursive: true });
    for (const entry of fs.readdirSync(this.folder)) if (!kept.includes(entry)) this.#remove(entry);
    this.write({ "package.json": '{ "private": true }' });
    const [stamp, wanted] = [join(this.folder, ".installed"), JSON.stringify([npm, pip])];
    if (!fs.existsSync(stamp) || fs.readFileSync(stamp, "utf8") !== wanted) {
      if (npm.length > 0) this.run(`npm install --no-save --no-audit --no-fund ${npm.join(" ")}`);
      if (pip.length > 0)
        this.run(`python3 -m venv .venv; .venv/bin/pip install -q --no-compile ${pip.join(" ")}`);
      fs.writeFileSync(stamp, wanted);
    }
    // What a bundler remembers would hide a new build of the package, and its warnings.
    for (const entry of [".cache", "truecurve"]) this.#remove(`node_modules/${entry}`);
    for (const entry of ["package.json", "pkg"]) {
      const copy = join(this.folder, "node_modules/truecurve", entry);
      fs.cpSync(join(root, entry), copy, { recursive: true });
    }
  }

  /** Adds each text to the end of its file. */
  write(files) {
    for (const [path, text] of Object.entries(files)) {
      fs.mkdirSync(dirname(join(this.folder, path)), { recursive: true });
      fs.appendFileSync(join(this.folder, path), text);
    }
  }

  /** Gives all that the commands print. */
  run(commands) {
    const env = {
      ...process.env,
      PATH: join(this.folder, ".venv/bin") + delimiter + process.env.PATH,
      JUPYTER_CONFIG_DIR: this.folder,
      NO_UPDATE_NOTIFIER: "1",
    };
    const options = { cwd: this.folder, env, encoding: "utf8" };
    const { status, stdout } = spawnSync("sh", ["-ec", `exec 2>&1\n${commands}`], options);
    assert.equal(status, 0, `${commands}\n${stdout}`);
    return stdout;
  }

  #remove(path) {
    fs.rmSync(join(this.folder, path), { recursive: true, force: true });
  }
}
