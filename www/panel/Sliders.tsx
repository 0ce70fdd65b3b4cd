import { read } from "#shared";
import { isAscending, isNumber, toDouble } from "../exact/numerals.js";
import type { Bounds, Letter } from "../document/state.js";
import { Name } from "../ui/Typeset.js";
import { Field } from "../ui/controls.js";
import { moveSlider, sliders } from "../work/curves.js";

export function Sliders() {
  if (sliders.value.length === 0) return null;
  return (
    <section class="sliders" aria-label="Sliders">
      {sliders.value.map((letter) => (
        <Slider key={letter.name} letter={letter} />
      ))}
    </section>
  );
}

function Slider({ letter }: { letter: Letter }) {
  const { name } = letter;
  const [value, low, high] = [letter.value, letter.low, letter.high].map((text) =>
    toDouble(read(text)),
  );
  // Steps are powers of ten, so the slider lands on round values, where curves degenerate.
  const step = Number(`1e${Math.floor(Math.log10((high - low) / 40))}`);
  const [least, most] = [Math.ceil(low / step - 1e-9), Math.floor(high / step + 1e-9)];
  const set = (change: Partial<Letter>) => moveSlider({ ...letter, ...change });
  return (
    <div class="slider">
      <span class="assignment">
        <Name name={name} /> =
        <Field
          label={`Value of ${name}`}
          value={letter.value}
          isValid={isNumber}
          onChange={(value) => set({ value })}
        />
      </span>
      <End bounds={letter} end="low" onChange={set} />
      <input
        type="range"
        aria-label={`Slider for ${name}`}
        aria-valuetext={letter.value}
        disabled={!(least < most)}
        min={least}
        max={most}
        value={Math.round(value / step)}
        onInput={(event) =>
          set({ value: String(+(event.currentTarget.valueAsNumber * step).toPrecision(15)) })
        }
      />
      <End bounds={letter} end="high" onChange={set} />
    </div>
  );
}

/** One end of a range, which cannot pass the other. */
export function End(props: {
  bounds: Bounds;
  end: "low" | "high";
  onChange: (change: Partial<Bounds>) => void;
}) {
  const { bounds, end, onChange } = props;
  const isValid = (text: string) => {
    const { low, high }: Bounds = { ...bounds, [end]: text };
    return isNumber(text) && isAscending(low, high);
  };
  const label = `${end === "low" ? "Least" : "Greatest"} ${bounds.name}`;
  return (
    <Field
      class="end"
      label={label}
      value={bounds[end]}
      isValid={isValid}
      onChange={(text) => onChange({ [end]: text })}
    />
  );
}
