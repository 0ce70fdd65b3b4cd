// Declares <true-curve> to the DOM and to JSX. A library that is not installed is passed over.

/** The settings of a whole figure, spelt as in a block, and whatever else an element takes. */
export interface TrueCurveAttributes {
  window?: string;
  size?: string | number;
  theme?: "auto" | "light" | "dark";
  marks?: "none" | "singular" | "all";
  parameters?: string;
  [attribute: string]: unknown;
}

declare global {
  interface HTMLElementTagNameMap {
    "true-curve": HTMLElement;
  }
}

declare module "react" {
  namespace JSX {
    interface IntrinsicElements {
      "true-curve": TrueCurveAttributes;
    }
  }
}

declare module "preact" {
  namespace JSX {
    interface IntrinsicElements {
      "true-curve": TrueCurveAttributes;
    }
  }
}
