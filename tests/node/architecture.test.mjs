// Holds src/ to the rules of docs/architecture.md.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { test } from "node:test";
import { filesIn, root } from "../../scripts/common.mjs";

const read = (path) => readFileSync(join(root, path), "utf8");
const page = read("docs/architecture.md");

/** Each source file, without its tests and comments. */
const sources = new Map(
  filesIn("src", /\.rs$/)
    .filter((path) => !/\btest(s|ing)\b|^src\/lib\.rs$/.test(path))
    .map((path) => [path, read(path).replace(/^#\[cfg\(test\)\]\nmod \w+ \{.*/ms, "")])
    .map(([path, text]) => [path, text.replace(/\/\/.*/g, "")]),
);

const captures = (text, pattern) => Array.from(text.matchAll(pattern), (match) => match[1]);

test("a module uses only those in earlier rows", () => {
  const rows = /\| in `src\/` \|.*?\n\n/s.exec(page)[0].split("\n").slice(2);
  const rowOf = (name) =>
    rows.findIndex((row) => captures(row.split("|")[1] ?? "", /`(\w+)/g).includes(name));
  const faults = [];
  for (const [path, text] of sources) {
    const own = /^src\/(\w+)/.exec(path)[1];
    assert.ok(rowOf(own) >= 0, `${own} has no row`);
    const later = captures(text, /\bcrate::([a-z_]+)/g).filter((name) => rowOf(name) > rowOf(own));
    faults.push(...later.map((name) => `${path} uses ${name}`));
  }
  assert.deepEqual(faults, []);
});

test("the files of a folder do not import each other in a circle", () => {
  const siblings = (path) => {
    const folder = basename(path) === "mod.rs" ? dirname(dirname(path)) : dirname(path);
    return captures(sources.get(path), /(?<!::)\bsuper::([a-z_]+)::/g)
      .flatMap((name) => [`${folder}/${name}.rs`, `${folder}/${name}/mod.rs`])
      .filter((sibling) => sources.has(sibling));
  };
  const [visited, circles] = [new Set(), []];
  const visit = (path, trail) => {
    if (trail.includes(path)) circles.push([...trail.slice(trail.indexOf(path)), path].join(" > "));
    if (visited.has(path)) return;
    visited.add(path);
    new Set(siblings(path)).forEach((sibling) => visit(sibling, [...trail, path]));
  };
  for (const path of sources.keys()) visit(path, []);
  assert.ok([...sources.keys()].flatMap(siblings).length > 100);
  assert.deepEqual(circles, []);
});

test("no two types share a name", () => {
  const homes = new Map();
  for (const [path, text] of sources) {
    const names = captures(text, /^(?:pub\S* |pub\(in \S+ )?(?:struct|enum|trait|type) (\w+)/gm);
    for (const name of new Set(names)) homes.set(name, [...(homes.get(name) ?? []), path]);
  }
  assert.ok(homes.has("Engine"));
  assert.deepEqual(
    [...homes].filter(([, paths]) => paths.length > 1),
    [],
  );
});

test("the files that the page names exist", () => {
  const paths = captures(page, /`([\w/]+\.rs)`/g);
  assert.ok(paths.length > 10);
  assert.deepEqual(
    paths.filter((path) => !existsSync(join(root, "src", path))),
    [],
  );
});
