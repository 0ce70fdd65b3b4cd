// A picture is made for one frame and shown in the next, moved and scaled, until its successor comes.
import { type Pair, pixelOf } from "truecurve/view";
import type { Frame } from "../exact/windows.js";

/** Beyond this factor an old picture says nothing useful about the new frame. */
const MAX_SCALE = 200;

/** From the pixels of a picture to those of the view. */
export type Placement = (pixel: number[]) => Pair;

export function placement(made: Frame, shown: Frame): Placement | undefined {
  const [[left, right], [bottom, top]] = made.window;
  const start = pixelOf(shown.window, shown.size, [left, top]);
  const end = pixelOf(shown.window, shown.size, [right, bottom]);
  const [across, down] = made.size.map((side, axis) => (end[axis] - start[axis]) / side);
  if (![across, down].every((scale) => scale < MAX_SCALE && scale > 1 / MAX_SCALE))
    return undefined;
  return ([x, y]) => [start[0] + x * across, start[1] + y * down];
}
