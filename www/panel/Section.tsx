import type { ComponentChildren } from "preact";
import { MAX_DIGITS } from "../document/state.js";
import { digits, edit } from "../document/store.js";
import { Field } from "../ui/controls.js";

interface Props {
  title: string;
  /** A control to put beside the title. */
  aside?: ComponentChildren;
  /** Whether the content is that of an earlier text, while slow work goes on. */
  isOutdated?: boolean;
  children: ComponentChildren;
}

export function Section({ title, aside, isOutdated, children }: Props) {
  return (
    <section class={isOutdated ? "results outdated" : "results"} aria-label={title}>
      <header>
        <h2>{title}</h2>
        {aside}
      </header>
      {children}
    </section>
  );
}

export function DigitsField() {
  const isValid = (text: string) => /^\d+$/.test(text) && +text >= 1 && +text <= MAX_DIGITS;
  return (
    <span class="digits">
      <Field
        label="Digits"
        value={String(digits.value)}
        isValid={isValid}
        onChange={(text) => edit({ digits: +text })}
      />
      digits
    </span>
  );
}
