// Holds the result types of js/types/ to the Rust types that are serialized.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import ts from "typescript";
import { root } from "../../scripts/common.mjs";

// Both sides are spelt as lines such as `.vertices[].name?: string`. The lengths of tuples are not compared.

function linesOfSchema(path, schema, isOptional = false) {
  const members = schema.anyOf ?? schema.oneOf;
  if (members && schema.properties) {
    // A flattened enum: a field that only some variants have is declared optional.
    const isCommon = (name) => members.every(({ required }) => required.includes(name));
    return members.flatMap(({ properties, required }) =>
      linesOfSchema(path, {
        type: "object",
        properties: { ...schema.properties, ...properties },
        required: [...schema.required, ...required.filter(isCommon)],
      }),
    );
  }
  if (members) return members.flatMap((member) => linesOfSchema(path, member, isOptional));
  const literals = "const" in schema ? [schema.const] : schema.enum;
  const types = literals?.map((value) => JSON.stringify(value)) ?? [schema.type].flat();
  return types.flatMap((type) => {
    if (type === "null" && isOptional) return [];
    if (type === "array") {
      return (schema.prefixItems ?? [schema.items]).flatMap((item) =>
        linesOfSchema(`${path}[]`, item),
      );
    }
    if (type !== "object") return `${path}: ${type === "integer" ? "number" : type}`;
    return Object.entries(schema.properties).flatMap(([name, field]) => {
      const isOptional = !schema.required?.includes(name);
      return linesOfSchema(`${path}.${name}${isOptional ? "?" : ""}`, field, isOptional);
    });
  });
}

function linesOfType(path, type) {
  if (type.isUnion()) return type.types.flatMap((member) => linesOfType(path, member));
  if (type.flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Never)) return [];
  if (checker.isArrayType(type) || checker.isTupleType(type)) {
    return checker.getTypeArguments(type).flatMap((item) => linesOfType(`${path}[]`, item));
  }
  if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) {
    const widened = type.isStringLiteral() ? type : checker.getBaseTypeOfLiteralType(type);
    return [`${path}: ${checker.typeToString(widened)}`];
  }
  return type.getProperties().flatMap((field) => {
    const mark = field.flags & ts.SymbolFlags.Optional ? "?" : "";
    return linesOfType(`${path}.${field.name}${mark}`, checker.getTypeOfSymbol(field));
  });
}

/** The lines that the other side lacks. A plain string on one side stands for any words on the other. */
function unmatched(lines, others) {
  const asString = (line) => line.replace(/: ".*"$/, ": string");
  const isMatched = (line) =>
    others.includes(line) ||
    others.includes(asString(line)) ||
    others.some((other) => asString(other) === line);
  return [...new Set(lines)].filter((line) => !isMatched(line));
}

const file = join(root, "js/types/index.ts");
const program = ts.createProgram([file], { strict: true, module: ts.ModuleKind.NodeNext });
const checker = program.getTypeChecker();
const exported = checker.getExportsOfModule(
  checker.getSymbolAtLocation(program.getSourceFile(file)),
);
const engine = checker.getDeclaredTypeOfSymbol(exported.find(({ name }) => name === "Engine"));

const cargo = ["test", "--locked", "--lib", "schema::print", "--", "--ignored", "--nocapture"];
const output = execFileSync("cargo", cargo, { cwd: root, encoding: "utf8", maxBuffer: 2 ** 26 });
const schemas = JSON.parse(/^schemas: (.*)$/m.exec(output)[1]);

// JavaScript answers `memory` itself.
for (const call of engine.getProperties().filter(({ name }) => name !== "memory")) {
  // A generic overload only narrows the plain one beside it.
  const signatures = checker
    .getTypeOfSymbol(call)
    .getCallSignatures()
    .filter(({ typeParameters }) => !typeParameters);
  const declared = signatures.flatMap((signature) => linesOfType("", signature.getReturnType()));
  if (!declared.some((line) => /^\S*\./.test(line)) && !schemas[call.name]) continue;
  test(`${call.name} is declared as Rust answers it`, () => {
    assert.ok(schemas[call.name], "add the call to src/engine/tests/schema.rs");
    const answered = linesOfSchema("", schemas[call.name]);
    assert.deepEqual(
      { undeclared: unmatched(answered, declared), unanswered: unmatched(declared, answered) },
      { undeclared: [], unanswered: [] },
    );
  });
}
