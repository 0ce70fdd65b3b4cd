// Links are saved figures. The literal links here are promises: add to them, but never change one.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  coloredPixels,
  idle,
  isBlueAt,
  paste,
  press,
  texts,
  typedTexts,
  visit,
  withApp,
} from "./app.mjs";

/** Each is as the app writes it, with what it must show. */
const SAVED = [
  {
    link: "#v=1&tab=curves&curve=y%5E2%20%3D%20x%5E3%20%2B%20a%20x%5E2&color=purple&label=A%20%26%20B&curve=y%20%3D%20x%2F2&dashed=1&curve=x%20%3D%201&hidden=1&letter=a,-1%2F2,-3,2&selected=1&show=both&digits=12&grid=0&intersections=0&window=-2,4,-3,3",
    shows: {
      ".entry.purple .summary": ["2 components, 1 isolated point"],
      ".legend .purple": ["A & B"],
      ".entry.red.selected .summary": ["1 smooth component"],
      ".entry.green.hidden .status": [""],
      ".stage label:has(:checked)": ["Both"],
      "table[aria-label=Intersections]": [],
    },
    values: { "Value of a": "-1/2", "Least a": "-3", "Greatest a": "2", Digits: "12" },
  },
  {
    link: "#v=1&tab=curves&curve=%28t,%20t%5E2,%20t%5E3%29,%20-1%20%3C%3D%20t%20%3C%3D%201&hull=1&orbit=-40,15,1.5,0,0.5,0",
    shows: { "section[aria-label='Convex hull'] .summary": ["2 patches"] },
  },
  {
    link: "#v=1&tab=solve&curve=y%20%3D%20x%5E3&curve=y%20%3D%208&complex=1&window=-10,10,-10,10",
    shows: { ".summary": ["Exactly 1 real solution and 2 complex ones"] },
  },
  {
    link: "#v=1&tab=project&curve=u%20%3D%20sin%20w&curve=v%20%3D%20sin%202w&variable=u,-2,2&variable=v,-2,2&variable=w,-pi%2F3,4&window=-2,2,-2,2",
    shows: { ".summary": ["1 component, 1 node, certified"] },
    values: { "Name of variable 2": "v", "Least value of variable 3": "-pi/3" },
  },
];

const hashOf = (page) => page.evaluate(() => location.hash);

test("saved links of version 1 open as they always have, and are written back as version 2", () =>
  withApp("", async (page) => {
    for (const { link, shows, values = {} } of SAVED) {
      await visit(page, link);
      for (const [selector, expected] of Object.entries(shows))
        assert.deepEqual(await texts(page, selector), expected, selector);
      for (const [label, expected] of Object.entries(values)) {
        assert.equal(
          await page.$eval(`input[aria-label="${label}"]`, ({ value }) => value),
          expected,
        );
      }
      assert.ok((await coloredPixels(page)) > 200, link);
      assert.equal(await hashOf(page), link.replace("v=1", "v=2"));
    }
  }));

/** Lines that version 2 reads otherwise, with a point on the curves of version 1 and one off them. */
const REREAD = [
  { fields: "curve=x^2-1", on: [1, 2], off: [0, -1] },
  { fields: "curve=h=4t-t^2", on: [3, 1], off: [1, 3] },
  { fields: "curve=a=2&curve=y=a x&color=blue", on: [1, 1], off: [1, 2] },
  { fields: "curve=a=2&curve=y=a x", on: [2, -3], off: [1, 2] },
  { fields: "curve=x=t&curve=y=t^2&letter=t,2,-5,5", on: [2, -3], off: [-1, 1] },
  { fields: "curve=y=f(x)&curve=f(x)=x^2-3", on: [-2, -2], off: [0, -3] },
  { fields: "curve=y=e x", on: [2, 2], off: [1, Math.E] },
];

test("lines of version 1 that would now be read otherwise stay the same curves, in a new link too", () =>
  withApp("", async (page) => {
    for (const { fields, on, off } of REREAD) {
      await visit(page, `#v=1&${fields}&grid=0&intersections=0&window=-5,5,-5,5`);
      const migrated = await hashOf(page);
      assert.match(migrated, /^#v=2&.*&legacy=1/, fields);
      for (const step of ["opened", "reloaded"]) {
        const seen = [await isBlueAt(page, on), await isBlueAt(page, off)];
        assert.deepEqual(seen, [true, false], `${fields}, ${step}`);
        if (step === "opened") await page.reload().then(() => idle(page));
      }
      assert.equal(await hashOf(page), migrated);
    }
    await visit(page, "#v=1&curve=x^2-1&window=-5,5,-5,5");
    await paste(page, "Text of curve 1", "x^2 - 2");
    await idle(page);
    assert.ok(await isBlueAt(page, [2, 2]));
    assert.doesNotMatch(await hashOf(page), /legacy/);
  }));

test("a link written by hand needs no version or escapes, and unknown fields are passed over", () =>
  withApp("#curve=x^2+y^2=4&sparkle=1", async (page) => {
    assert.deepEqual(await typedTexts(page), ["x^2+y^2=4"]);
    assert.ok(await isBlueAt(page, [1.2, 1.6]));
  }));

test("a link that asks for more digits than the engine gives opens with the most", () =>
  withApp("#v=1&tab=solve&curve=x%3D1&curve=y%3D2&digits=100000", async (page) => {
    assert.equal(await page.$eval('input[aria-label="Digits"]', ({ value }) => value), "10000");
    assert.deepEqual(await texts(page, ".summary"), ["Exactly 1 real solution"]);
  }));

test("a reload keeps every tab, and the shared link holds only the one that is shown", () =>
  withApp("#v=1&curve=", async (page) => {
    await paste(page, "Text of curve 1", "y = 2*(x + 1).");
    await press(page, "Solve");
    await paste(page, "Text of equation 2", "y = 1");
    await idle(page);
    const address = await hashOf(page);
    assert.doesNotMatch(address, /[ ()*^]/);
    await page.reload();
    await idle(page);
    assert.equal(await hashOf(page), address);
    await press(page, "Curves");
    assert.deepEqual(await typedTexts(page), ["y = 2*(x + 1)."]);

    await press(page, "Solve");
    const solutions = await texts(page, ".points td");
    await press(page, "Share");
    const shared = await page.$eval("[aria-label='The link']", ({ value }) => value);
    assert.doesNotMatch(shared, /tab=curves/);
    await withApp(new URL(shared).hash, async (other) =>
      assert.deepEqual(await texts(other, ".points td"), solutions),
    );
    assert.equal(solutions.length, 2);
  }));

test("a link that cannot be read says why, and stays in the address until an edit", () =>
  withApp("", async (page) => {
    const faults = {
      "#v=3&curve=y=x": /newer/,
      "#v=1&curve=y=x&window=1,0,0,1": /"window" must go from low to high/,
      "#v=1&curve=y=x&window=0,1/0,0,1": /"window" must hold 4 numbers/,
      "#v=1&curve=y=x&color=url(x)": /"color" must be one of/,
      "#v=1&dashed=1": /"dashed" must come after a curve/,
      "#v=1&curve=y=x&digits=-1": /"digits"/,
      "#v=1&tab=solve&tab=solve": /twice/,
      "#%E0%A4%A": /no figure/,
    };
    for (const [link, reason] of Object.entries(faults)) {
      await visit(page, link);
      assert.match((await texts(page, "[role=alert]"))[0], reason);
      assert.equal(await hashOf(page), link);
    }
    await paste(page, "Text of curve 1", "y = 3");
    await idle(page);
    assert.deepEqual(await texts(page, "[role=alert]"), []);
    assert.match(await hashOf(page), /^#v=2&tab=curves&curve=y%20%3D%203&/);
  }));
