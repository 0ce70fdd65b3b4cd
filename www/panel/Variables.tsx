// The box of a projection or of a system: a range for each variable.
import type { Bounds, Variable } from "../document/state.js";
import { edit, state } from "../document/store.js";
import { IconButton } from "../ui/Icon.js";
import { Field } from "../ui/controls.js";
import { Section } from "./Section.js";

const SPARE_NAMES = [..."xyzwuvst"];
const ROLES = ["across", "up"];

/** A new angle is given one turn, since no other range would do. */
function toggled(variable: Variable): Variable {
  const isTurn = /pi|π/.test(variable.high);
  return variable.isPeriodic || isTurn
    ? { ...variable, isPeriodic: !variable.isPeriodic }
    : { ...variable, low: "-pi", high: "pi", isPeriodic: true };
}

/** The first `least` variables can be neither removed nor angles. */
export function Variables({ least }: { least: number }) {
  const { variables } = state.value;
  const isFree = (name: string) => variables.every((variable) => variable.name !== name);
  const add = () => {
    const name = SPARE_NAMES.find(isFree) ?? `x${variables.length + 1}`;
    edit({ variables: [...variables, { name, low: "-2", high: "2" }] });
  };
  return (
    <Section title="Box" aside={<IconButton icon="plus" label="Add a variable" onClick={add} />}>
      <div class="variables">
        {variables.map((variable, index) => {
          const field = (part: keyof Bounds, label: string, isValid: (text: string) => boolean) => (
            <Field
              class={part}
              label={`${label} variable ${index + 1}`}
              value={variable[part]}
              isValid={isValid}
              onChange={(text) =>
                edit({ variables: variables.with(index, { ...variable, [part]: text }) })
              }
            />
          );
          const isName = (text: string) =>
            /^\p{L}[\p{L}\d_]*$/u.test(text) && (text === variable.name || isFree(text));
          // The engine reads the ends, which may be constants such as pi/2.
          const isEnd = (text: string) => /^[^,]+$/.test(text);
          return (
            <div key={index} class="variable">
              {field("low", "Least value of", isEnd)} ≤ {field("name", "Name of", isName)} ≤{" "}
              {field("high", "Greatest value of", isEnd)}
              {index < least ? (
                <small>{ROLES[index]}</small>
              ) : (
                <span class="actions">
                  <IconButton
                    icon="turn"
                    label={`Variable ${index + 1} is an angle`}
                    isPressed={variable.isPeriodic ?? false}
                    onClick={() => edit({ variables: variables.with(index, toggled(variable)) })}
                  />
                  <IconButton
                    icon="close"
                    label={`Remove variable ${index + 1}`}
                    onClick={() => edit({ variables: variables.toSpliced(index, 1) })}
                  />
                </span>
              )}
            </div>
          );
        })}
      </div>
    </Section>
  );
}
