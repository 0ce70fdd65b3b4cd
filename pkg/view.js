import { add, decimal, magnitude, multiply, quotient, read, round, span } from "./fraction.js";
const DIGITS = 9;
function pan(window, size, [right, down]) {
  const shifts = [-right / size[0], down / size[1]];
  return window.map((range, axis) => part(range, shifts[axis], 0, 1));
}
function zoom(window, size, factor, pixel) {
  const fixed = pixel ? fractionsAt(size, pixel) : [0.5, 0.5];
  return window.map((range, axis) => part(range, fixed[axis], fixed[axis], 1 / factor));
}
function pointAt(window, size, pixel) {
  return fractionsAt(size, pixel).map((along, axis) => part(window[axis], along, 0, 1)[0]);
}
function pixelOf(window, size, point) {
  const [x, y] = window.map(
    ([low, high], axis) => quotient(span([low, point[axis]]), span([low, high]))
  );
  return [x * size[0], (1 - y) * size[1]];
}
function aspectRatio([x, y]) {
  return quotient(span(x), span(y));
}
function fractionsAt(size, [x, y]) {
  return [x / size[0], 1 - y / size[1]];
}
function part(range, from, to, scale) {
  const whole = span(range);
  const length = multiply(whole, read(scale));
  const anchor = add(read(range[0]), multiply(whole, read(from)));
  const low = add(anchor, multiply(length, read(-to)));
  const exponent = magnitude(length) - DIGITS;
  const first = round(low, exponent);
  return [decimal(first, exponent), decimal(first + round(length, exponent), exponent)];
}
export {
  aspectRatio,
  pan,
  pixelOf,
  pointAt,
  zoom
};
