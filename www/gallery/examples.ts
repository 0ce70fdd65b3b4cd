// The gallery. Each example is a link, spelled without escapes.
export interface Example {
  title: string;
  /** What to look for. */
  note: string;
  link: string;
}

const FOUR_CIRCLES = "((x+1)^2+y^2-2)((x-1)^2+y^2-2)((x+1)^2+(y+2)^2-2)((x-1)^2+(y+2)^2-2)";
const EXAMPLE_5_17 =
  "(-2(12t^2 + 7t - 12)(1679t^4 + 2688t^3 - 5074t^2 - 2688t + 1679)/(15625(t^2 + 1)^3), " +
  "(t - 7)(7t + 1)(2929t^4 + 2688t^3 - 2574t^2 - 2688t + 2929)/(15625(t^2 + 1)^3))";
const EXAMPLE_5_18 =
  "(-(t + 3)(3t - 1)/(5(t^2 + 1)), 2(t - 2)(2t + 1)/(5(t^2 + 1)), " +
  "8(t - 2)(2t + 1)(t + 3)(3t - 1)(7t^2 + 2t - 7)(t^2 - 14t - 1)/(625(t^2 + 1)^4))";
const EXAMPLE_5_19 =
  "((1 - 3t^2)/(t^2 + 1), t(1 - 3t^2)/(t^2 + 1)^2, (t^6 - 1)(1 - 3t^2)/(t^2 + 1)^4)";
const TORUS = "(x^2 + y^2 + z^2 + 3)^2 = 16(x^2 + (0.6y - 0.8z)^2)";
const FIVE_BAR = [
  "curve=(x - 8 cos p)^2 + (y - 8 sin p)^2 = 25",
  "curve=(x - 9 - 5 cos q)^2 + (y - 5 sin q)^2 = 64",
  "curve=(x - 8 cos p)(y - 5 sin q) = (y - 8 sin p)(x - 9 - 5 cos q)",
  "variable=x,-15,15&variable=y,-15,15&variable=p,-pi,pi&periodic=1&variable=q,-pi,pi&periodic=1",
].join("&");
const ARM = [
  "curve=x = 2 cos p + 1.5 cos(p + q)",
  "curve=y = 2 sin p + 1.5 sin(p + q)",
  "variable=x,-4,4&variable=y,-4,4&variable=p,-1,2&variable=q,-2,2.6&regions=1",
].join("&");
const IN_FOUR_DIMENSIONS = [
  "curve=x^17 - 14x^2 - 7x z - 7y^2 - 22y w - z w - 19w^2 + 8x - 14z + 9 = 0",
  "curve=y^15 + 8x z - 14x w - 15y^2 + 16y z + 8y w + 2z^2 + 13w^2 + 11x + 11y = 0",
  "curve=z^13 + 17x^2 - 15x y + 4x z - 20x w + 2y^2 - 10y z + 4y w + 20w^2 - 23y = 0",
  "variable=x,-1,0.2&variable=y,-0.2,1.4&variable=z,-10,10&variable=w,-10,10",
].join("&");

export const EXAMPLES: Record<string, Example[]> = {
  "What sampling misses": [
    {
      title: "A point on its own",
      note: "The origin is on this cubic, with nothing near it.",
      link: "curve=y^2 = x^3 - x^2",
    },
    {
      title: "Four circles, nearly",
      note: "No two arcs cross. Click a point to see the gaps. Pouget, figure 1.1.",
      link: `curve=${FOUR_CIRCLES} = 10^-6`,
    },
    {
      title: "Ovals of size 10⁻³⁰",
      note: "Each dot is a whole oval. Click one to fly in.",
      link: "curve=(x^2 - 2)^2 + (y^2 - 3)^2 = 10^-60",
    },
    {
      title: "Nine lone points",
      note: "The polynomial never changes sign, so most plotters draw nothing.",
      link: "curve=(4x^3 - 3x)^2 + (4y^3 - 3y)^2 = 0",
    },
    {
      title: "A hole and an asymptote",
      note: "The graph leaves out one point, and never joins across the pole.",
      link: "curve=y = (x^2 - 1)/(x^2 + x - 2)",
    },
  ],
  "Singular points and topology": [
    {
      title: "The birth of an oval",
      note: "Drag b: at 2 a node, at −2 an isolated point.",
      link: "curve=y^2 = x^3 + a x + b&letter=a,-3,-5,5&letter=b,2,-5,5&window=-4,4,-4,4",
    },
    {
      title: "The heart",
      note: "It has four singular points, though only two are plain to see.",
      link: "curve=(x^2 + y^2 - 1)^3 = x^2 y^3&color=red",
    },
    {
      title: "A curve and its graph",
      note: "Straight edges with the same topology, proved. Pouget, figure 3.1.",
      link: "curve=16x^5 - 20x^3 + 5x = 4y^3 - 3y&show=both",
    },
    {
      title: "The ampersand",
      note: "Three nodes. Point at a face to light it.",
      link: "curve=(y^2 - x^2)(x - 1)(2x - 3) = 4(x^2 + y^2 - 2x)^2&color=purple",
    },
    {
      title: "A region",
      note: "Each face is shaded, or not, by an exact sign.",
      link: "curve=(x^2 + y^2)^3 <= 4x^2 y^2&color=green",
    },
  ],
  "Systems and plots": [
    {
      title: "A line through Trott's quartic",
      note: "Drag a, and the exact intersections follow.",
      link: "curve=144(x^4 + y^4) - 225(x^2 + y^2) + 350x^2 y^2 + 81 = 0&curve=y = a x + 0.1&letter=a,0.2,-2,2&window=-1.3,1.3,-1.3,1.3",
    },
    {
      title: "The area between curves",
      note: "Rest the pointer on a face to read its area. The curves may be of any kinds.",
      link: "curve=y = x^2 - 2&curve=y = x&curve=(2 cos t, sin t)&window=-3,3,-2.5,2.5",
    },
    {
      title: "Multiplicity 14",
      note: "Two roses meet fourteen times at the origin.",
      link: "tab=solve&curve=(x^2 + y^2)^2 + 3x^2 y - y^3 = 0&curve=(x^2 + y^2)^3 = 4x^2 y^2",
    },
    {
      title: "Tangent or not?",
      note: "The line cuts the circle twice, in points that are 3×10⁻²⁰ apart.",
      link: "tab=solve&curve=x^2 + y^2 = 1&curve=y = 1 - 10^-40",
    },
    {
      title: "Solutions in a box",
      note: "A sine and a circle meet 36 times, and interval methods prove it.",
      link: "tab=solve&curve=sin(x y) = 1/3&curve=x^2 + y^2 = 30&boxed=1&variable=x,-6,6&variable=y,-6,6",
    },
    {
      title: "Beyond polynomials",
      note: "Interval methods prove the picture, wherever you look.",
      link: "curve=sin x + cos y = x y/5&color=teal&window=-8,8,-8,8",
    },
    {
      title: "A spiral",
      note: "A parametric curve that is not algebraic, on a range.",
      link: "curve=(t cos t, t sin t), 0 <= t <= 6pi&color=purple",
    },
  ],
  "Parametric curves and hulls": [
    {
      title: "A Chebyshev curve",
      note: "Degrees 8 and 7, with all 21 nodes real. Katsamaki, figure 4.2.",
      link: "curve=(t^8 - 8t^6 + 20t^4 - 16t^2 + 2, t^7 - 7t^5 + 14t^3 - 7t)&window=-3,3,-3,3",
    },
    {
      title: "A hull in the plane",
      note: "Arcs and exact bitangents. Katsamaki, example 5.17.",
      link: `curve=${EXAMPLE_5_17}&hull=1`,
    },
    {
      title: "The trefoil knot",
      note: "Switch to its graph: the same knot, in straight edges.",
      link: "curve=(sin t + 2 sin 2t, cos t - 2 cos 2t, -sin 3t)&color=red&orbit=-75,60,0.85",
    },
    {
      title: "Two squares, eight patches",
      note: "The exact hull of a space curve. Katsamaki, example 5.18.",
      link: `curve=${EXAMPLE_5_18}&hull=1`,
    },
    {
      title: "A hull with no flat face",
      note: "Two ruled patches. Katsamaki, example 5.19.",
      link: `curve=${EXAMPLE_5_19}&hull=1`,
    },
    {
      title: "The oloid",
      note: "The hull of two linked circles: one ruled patch, with the area of a sphere.",
      link: "curve=(cos t, sin t, 0)&curve=(1 + cos t, 0, sin t)&hull=1&together=1",
    },
  ],
  Projections: [
    {
      title: "The outline of a torus",
      note: "Its cusps and nodes are certified. After Pouget, figure 1.2.",
      link: `tab=project&curve=${TORUS}&variable=x,-4,4&variable=y,-4,4&variable=z,-4,4`,
    },
    {
      title: "A five-bar robot",
      note: "The places where it loses control. Pouget, section 4.6.2.",
      link: `tab=project&${FIVE_BAR}`,
    },
    {
      title: "The workspace of an arm",
      note: "Its joints have limits. It reaches each point in no way, one way or two.",
      link: `tab=project&${ARM}`,
    },
    {
      title: "Viviani's curve",
      note: "A sphere cut by a cylinder, in space. Its shadow is a circle, covered twice.",
      link: "tab=project&curve=x^2+y^2+z^2=4&curve=(x-1)^2+y^2=1&variable=x,-3,3&variable=y,-3,3&variable=z,-3,3&space=1",
    },
    {
      title: "A curve in four dimensions",
      note: "Degree 442, and seven nodes. Pouget, section 4.6.1.",
      link: `tab=project&${IN_FOUR_DIMENSIONS}`,
    },
  ],
};
