// Makes the calls of engine.py on the built package: a JSON array a line, and a JSON answer a line.
import { createInterface } from "node:readline";
import { load } from "truecurve";

const engine = await load();
for await (const line of createInterface({ input: process.stdin })) {
  const [name, ...args] = JSON.parse(line);
  try {
    console.log(JSON.stringify({ value: engine[name](...args) }));
  } catch ({ code, message }) {
    console.log(JSON.stringify({ code, message }));
  }
}
