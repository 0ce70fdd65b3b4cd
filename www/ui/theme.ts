// Light or dark. It is the reader's choice, so it is kept in the browser and not in links.
import { signal } from "@preact/signals";
import PALETTE from "../../src/draw/palette.json" with { type: "json" };

export type Theme = "light" | "dark";

const STORAGE_KEY = "truecurve-theme";
const system = matchMedia("(prefers-color-scheme: dark)");
const colors = new Map<string, string>();

export const theme = signal<Theme>("light");

apply(stored() ?? systemTheme());
system.addEventListener("change", () => apply(stored() ?? systemTheme()));

/** Choosing the system's own theme means following the system again. */
export function toggleTheme(): void {
  apply(theme.value === "dark" ? "light" : "dark");
  try {
    if (theme.value === systemTheme()) localStorage.removeItem(STORAGE_KEY);
    else localStorage.setItem(STORAGE_KEY, theme.value);
  } catch {
    // Without storage, the choice lasts until the page is closed.
  }
}

/** The value of a colour of the style sheet, such as "blue" or "paper", for painting on a canvas. */
export function colorOf(name: string): string {
  const key = `${theme.value} ${name}`;
  if (!colors.has(key)) {
    colors.set(
      key,
      getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim(),
    );
  }
  return colors.get(key)!;
}

function systemTheme(): Theme {
  return system.matches ? "dark" : "light";
}

function stored(): Theme | undefined {
  try {
    return (["light", "dark"] as const).find((name) => name === localStorage.getItem(STORAGE_KEY));
  } catch {
    return undefined;
  }
}

function apply(next: Theme): void {
  const { dataset, style } = document.documentElement;
  dataset.theme = next;
  for (const [name, , light, dark] of PALETTE)
    style.setProperty(`--${name}`, { light, dark }[next]);
  theme.value = next;
}
