// The gallery. Each example is a link, spelled without escapes.
export interface Example {
  title: string;
  /** What to look for. */
  note: string;
  link: string;
}

const FOUR_CIRCLES = "((x+1)^2+y^2-2)((x-1)^2+y^2-2)((x+1)^2+(y+2)^2-2)((x-1)^2+(y+2)^2-2)";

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
  Systems: [
    {
      title: "A line through Trott's quartic",
      note: "Drag a, and the exact intersections follow.",
      link: "curve=144(x^4 + y^4) - 225(x^2 + y^2) + 350x^2 y^2 + 81 = 0&curve=y = a x + 0.1&letter=a,0.2,-2,2",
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
  ],
};
