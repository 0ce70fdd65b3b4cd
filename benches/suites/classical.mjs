const CURVES = {
  circle: "x^2 + y^2 = 1",
  folium: "x^3 + y^3 = 3xy",
  "acnodal-cubic": "y^2 = x^3 - x^2",
  lemniscate: "(x^2 + y^2)^2 = 2(x^2 - y^2)",
  cardioid: "(x^2 + y^2 - x)^2 = x^2 + y^2",
  deltoid: "(x^2 + y^2)^2 + 18(x^2 + y^2) - 27 = 8(x^3 - 3x y^2)",
  bicorn: "y^2 (1 - x^2) = (x^2 + 2y - 1)^2",
  devil: "y^2 (y^2 - 96) = x^2 (x^2 - 100)",
  trott: "144(x^4 + y^4) - 225(x^2 + y^2) + 350 x^2 y^2 + 81",
  astroid: "(x^2 + y^2 - 1)^3 + 27 x^2 y^2",
  heart: "(x^2 + y^2 - 1)^3 = x^2 y^3",
  quadrifolium: "(x^2 + y^2)^3 = 4 x^2 y^2",
  nephroid: "(x^2 + y^2 - 4)^3 = 108 y^2",
  "cayley-sextic": "4(x^2 + y^2 - x)^3 = 27(x^2 + y^2)^2",
  "seven-petals": "(x^2 + y^2)^4 = x^7 - 21 x^5 y^2 + 35 x^3 y^4 - 7 x y^6",
  "erdos-lemniscate": "(x^4 - 6 x^2 y^2 + y^4 - 1)^2 + 16 x^2 y^2 (x^2 - y^2)^2 = 1",
  "lissajous-8-7": "128x^8 - 256x^6 + 160x^4 - 32x^2 + 1 = 64y^7 - 112y^5 + 56y^3 - 7y",
};

export default {
  title: "from text to SVG, for classical curves of degree up to 8",
  target: "under 10 ms each",
  cases: Object.fromEntries(Object.entries(CURVES).map(([id, curve]) => [id, () => curve])),
  run: (engine, curve) => engine.svg(curve),
};
