import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { TruecurveError, load } from "truecurve";
import { load as loadSlim } from "truecurve/slim";
import { Runtime } from "../../pkg/runtime.js";
import { root } from "../../scripts/common.mjs";
import { ACNODAL, CIRCLE, HEAVY } from "../samples.mjs";

const engine = await load();
const wasm = readFileSync(new URL(import.meta.resolve("truecurve/truecurve.wasm")));

function refuses(call, code, message, by = engine) {
  assert.throws(call, (error) => {
    assert.ok(error instanceof TruecurveError, error);
    assert.equal(error.code, code, error.message);
    assert.match(error.message, message);
    return true;
  });
  assert.equal(by.topology(CIRCLE).faces, 2, "the next call works");
}

test("load gives one shared engine, or a new one for options", async () => {
  assert.equal(await load(), engine);
  assert.notEqual(await load({}), engine);
  assert.equal((await loadSlim({ wasm })).topology(ACNODAL).components, 2);
  await assert.rejects(load({ memoryLimitMb: NaN }), { code: "invalid" });
  await assert.rejects(load({ wasm: new Uint8Array(9) }), { code: "unsupported" });
});

test("strings, numbers and bigints are all exact", () => {
  const on = (point, a) => engine.locate("y = a x", point, { parameters: { a } }).on;
  assert.notEqual(on([3, "3/10"], 0.1), "face");
  assert.notEqual(on([1e-300, 1], 1e300), "face");
  assert.notEqual(on([1n, "9007199254740993"], 9007199254740993n), "face");
  assert.equal(on([1n, 9007199254740992], 9007199254740993n), "face");
  assert.notEqual(on(new Float64Array([2, 1]), "1/2"), "face");
});

test("wrong arguments are named", () => {
  const cyclic = {};
  cyclic.parameters = cyclic;
  const options = [
    [null, /options must be an object/],
    [cyclic, /circular/],
    [{ digits: NaN }, /digits cannot hold NaN/],
    [{ digits: 1.5 }, /digits must be a whole number/],
    [{ timeoutMs: -1 }, /timeout/],
    [{ timeoutMs: "5" }, /timeoutMs must be a number/],
    [{ onProgress: 3 }, /onProgress must be a function/],
    [{ variables: "xy" }, /variables must be an array/],
    [{ parameters: new Map() }, /parameters cannot hold Map/],
    [{ parameters: { a: "1/0" } }, /parameters\.a: the denominator is zero/],
    [
      {
        window: [
          [1, -1],
          [0, 1],
        ],
      },
      /from low to high/,
    ],
    [{ window: [[0, 1]] }, /window must be an array of two/],
    [
      {
        window: [
          [0, 1],
          [0, null],
        ],
      },
      /window\[1\]\[1\] must be a number/,
    ],
    [
      {
        window: [
          [0, Infinity],
          [0, 1],
        ],
      },
      /Infinity/,
    ],
    [{ size: [0, 10] }, /size/],
    [{ units: "miles" }, /units must be one of "data", "pixels"/],
  ];
  for (const [given, message] of options)
    refuses(() => engine.draw(CIRCLE, given), "invalid", message);
  for (const curve of [undefined, null, 3, [CIRCLE]]) {
    refuses(() => engine.topology(curve), "invalid", /curve must be a string/);
  }
  refuses(() => engine.locate(CIRCLE, [0]), "invalid", /2 coordinates/);
  refuses(() => engine.topology(CIRCLE, { digits: 1e9 }), "limit", /digits/);
  assert.equal(engine.topology(CIRCLE, { digits: undefined, timeoutMs: Infinity }).faces, 2);
});

test("a syntax error has its position, even at half a surrogate pair", () => {
  assert.throws(() => engine.topology("x + \ud800"), { code: "syntax", position: 4 });
});

test("a timeout ends the call, after reports of progress", () => {
  const reports = [];
  const onProgress = (stage, fraction) => reports.push([stage, fraction]);
  refuses(() => engine.topology(HEAVY, { timeoutMs: 1500, onProgress }), "timeout", /within/);
  assert.ok(reports.length > 0);
  assert.ok(reports.every(([stage, fraction]) => stage !== "" && fraction >= 0 && fraction <= 1));
});

test("onProgress may throw, but may not call the engine", () => {
  const cause = new Error("enough");
  const thrower = () => {
    throw cause;
  };
  assert.throws(() => engine.topology(HEAVY, { onProgress: thrower }), { code: "invalid", cause });
  const onProgress = () => engine.topology(CIRCLE);
  refuses(
    () => engine.topology(HEAVY, { onProgress }),
    "invalid",
    /cannot be called from onProgress/,
  );
});

test("the memory cap gives limit, again and again", async () => {
  const small = await load({ memoryLimitMb: 1 });
  for (const curve of [HEAVY, "x".repeat(3e6), HEAVY]) {
    refuses(() => small.topology(curve), "limit", /1 MB of memory/, small);
  }
});

test("the engine survives a fault, and running out of stack", async () => {
  const runtime = new Runtime({ module: await WebAssembly.compile(wasm), memoryLimitMb: 64 });
  const nested = [`${"(".repeat(30)}x${"+1)".repeat(30)} = y`];
  const call = () => JSON.parse(runtime.call("topology", nested));
  const codes = new Set();
  // Calls are made on the way back up from the end of the stack, until one has room.
  const descend = () => {
    try {
      if (descend()) return true;
    } catch {
      // This frame is too deep to make a call at all.
    }
    const { error } = call();
    if (error) codes.add(error.code);
    return !error;
  };
  // Compiling a function takes much stack, so a failure and a success come beforehand.
  assert.equal(JSON.parse(runtime.call(undefined, [])).error.code, "internal");
  call();
  runtime.call("clearCache", []);
  descend();
  assert.deepEqual([...codes], ["limit"]);
  assert.equal(call().value.components, 1);
});

/** A runtime, and the exports of its first instance. */
async function exposedRuntime(context) {
  const made = context.mock.method(WebAssembly, "Instance");
  const runtime = new Runtime({ module: await WebAssembly.compile(wasm), memoryLimitMb: 64 });
  const call = () => JSON.parse(runtime.call("topology", [ACNODAL]));
  return { call, exports: made.mock.calls[0].result.exports };
}

test("the end of the stack in linear memory gives limit", async (context) => {
  for (let room = 0; room < 2000; room += 80) {
    const { call, exports } = await exposedRuntime(context);
    exports.__stack_pointer.value = room;
    assert.deepEqual(call().error, { code: "limit", message: "this needs too deep a stack" });
    assert.equal(call().value.components, 2);
    context.mock.restoreAll();
  }
});

test("a corrupt heap gives internal, though it traps as the stack does", async (context) => {
  const { call, exports } = await exposedRuntime(context);
  const initialSize = exports.memory.buffer.byteLength;
  assert.equal(call().value.components, 2);
  new Uint8Array(exports.memory.buffer).fill(0x7c, initialSize);
  const { code, message } = call().error;
  assert.equal(code, "internal");
  assert.match(message, /out of bounds/);
  assert.equal(call().value.components, 2);
});

test("a second drawing does no algebra, until the cache is cleared", () => {
  const curve = "x^5 + y^5 - 3x^2 y + x - 1/7";
  const stagesOf = (window) => {
    const stages = new Set();
    engine.draw(curve, { window, onProgress: (stage) => stages.add(stage) });
    return [...stages];
  };
  const first = stagesOf([
    [-1, 1],
    [-1, 1],
  ]);
  assert.ok(
    stagesOf([
      [0, 3],
      [0, 3],
    ]).length < first.length,
  );
  engine.clearCache();
  assert.deepEqual(
    stagesOf([
      [-1, 1],
      [-1, 1],
    ]),
    first,
  );
});

test("memory stays flat over 10,000 different curves", async () => {
  const fresh = await load({});
  const after = (from, to) => {
    for (let k = from; k < to; k++) fresh.topology(`y^2 = x^3 - ${k}x + ${k % 7}`);
    return fresh.memory();
  };
  const [early, late] = [after(0, 1000), after(1000, 10_000)];
  assert.ok(late.used < 1.25 * early.used, `${early.used} bytes became ${late.used}`);
  assert.ok(late.reserved < early.reserved + 2 ** 20);
  fresh.clearCache();
  assert.ok(fresh.memory().used < late.used);
});

test("the native build gives the same answers", () => {
  const curves = [
    CIRCLE,
    ACNODAL,
    "(x^2 + y^2)^3 = 4x^2 y^2",
    "x(xy - 1)(y^2 - x^5)",
    "(t^2 - 1, t^3 - t)",
  ];
  const calls = curves.flatMap((curve) => [
    ["topology", curve, { classify: true }],
    ["locate", curve, ["1/3", 0]],
  ]);
  const input = calls.map(([name, ...args]) => `${name} ${JSON.stringify(args)}\n`).join("");
  const output = execFileSync("cargo", ["run", "--quiet", "--example=json"], { cwd: root, input });
  const combinatorial = (json) =>
    JSON.parse(json, (key, value) => (/^(box|point|parameters)$/.test(key) ? undefined : value));
  const here = calls.map(([name, ...args]) => JSON.stringify(engine[name](...args)));
  assert.deepEqual(String(output).trim().split("\n").map(combinatorial), here.map(combinatorial));
});
