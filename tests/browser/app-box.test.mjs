// The Solve tab's search in a box.
import assert from "node:assert/strict";
import { test } from "node:test";
import { colorAt, idle, linkFields, paste, press, texts, visit, withApp } from "./app.mjs";

const summary = async (page) => (await texts(page, ".results .summary"))[0];

test("a cosine leads to a box, whose ends can be typed and are kept in the link", () =>
  withApp("#v=2&tab=solve&curve=y = cos x&curve=y = x/4", async (page) => {
    await press(page, "Solve them in a box");
    assert.equal(await summary(page), "Exactly 3 solutions in the box");
    await paste(page, "Least value of variable 1", "-pi");
    await idle(page);
    assert.equal(await summary(page), "Exactly 2 solutions in the box");
    assert.equal((await texts(page, ".points td"))[1], "x ≈ 1.25235 y ≈ 0.313088");
    const fields = await linkFields(page);
    assert.deepEqual(fields.getAll("variable"), ["x,-pi,10", "y,-10,10"]);
    await page.reload();
    await idle(page);
    assert.equal(await summary(page), "Exactly 2 solutions in the box");
  }));

test("one unknown or three, with definitions and conditions", () =>
  withApp("#v=2&tab=solve&curve=cos t = t", async (page) => {
    await page.click("[role=switch]");
    await idle(page);
    assert.deepEqual(await texts(page, ".points td"), ["t ≈ 0.739085"]);

    const box = "&boxed=1&variable=x,-3,3&variable=y,-3,3&variable=z,-3,3";
    await visit(
      page,
      `#v=2&tab=solve&curve=a=2&curve=z=a x&curve=y=z&curve=x y z=4 x&curve=x>1/2${box}`,
    );
    assert.deepEqual(await texts(page, ".points td"), ["x ≈ 1.00000 y ≈ 2.00000 z ≈ 2.00000"]);
  }));

test("what is undecided is listed and painted", () =>
  withApp(
    "#v=2&tab=solve&curve=y=cos x&curve=y=1&boxed=1&variable=x,-2,1.9&variable=y,-2,2",
    async (page) => {
      assert.equal(await summary(page), "0 solutions proved, and 1 place left undecided");
      assert.match((await texts(page, ".points th"))[0], /^Undecided.*multiple/);
      const side = await Promise.all([-1.4, -1.37, -1.34].map((y) => colorAt(page, [1.9, y])));
      const beside = await colorAt(page, [1.8, -1.37]);
      assert.ok(
        side.some((color) => String(color) !== String(beside)),
        "the box is outlined",
      );
      const [red, , blue, alpha] = await colorAt(page, [0, 1.025]);
      assert.ok(alpha > 0 && red > blue + 20, `${[red, blue, alpha]}`);
    },
  ));

test("a link that does not ask for a box solves in the whole plane, as it always did", () =>
  withApp("#v=1&tab=solve&curve=y=x^2&curve=y=4&variable=x,0,1&variable=y,0,1", async (page) => {
    assert.equal(await summary(page), "Exactly 2 real solutions");
  }));
