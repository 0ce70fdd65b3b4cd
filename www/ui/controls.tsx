// The controls that several parts of the page use.
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { type AnyTask, Cancelled } from "../work/task.js";
import { explanationOf } from "../work/words.js";
import { IconButton } from "./Icon.js";

interface ChoiceProps<Value> {
  label: string;
  options: [value: Value, text: string][];
  value: Value;
  onChange: (value: Value) => void;
}

/** One of a few. They are radio buttons, so the arrow keys work. */
export function Choice<Value extends string>({
  label,
  options,
  value,
  onChange,
}: ChoiceProps<Value>) {
  return (
    <div class="choice" role="radiogroup" aria-label={label}>
      {options.map(([option, text]) => (
        <label key={option}>
          <input
            type="radio"
            name={label}
            value={option}
            checked={option === value}
            onChange={() => onChange(option)}
          />
          {text}
        </label>
      ))}
    </div>
  );
}

interface SwitchProps {
  label: string;
  /** True where a heading beside it already says what it is. */
  isBare?: boolean;
  isOn: boolean;
  onChange: (isOn: boolean) => void;
}

export function Switch(props: SwitchProps) {
  return (
    <label class="switch">
      {!props.isBare && props.label}
      <input
        type="checkbox"
        aria-label={props.label}
        role="switch"
        checked={props.isOn}
        onChange={(event) => props.onChange(event.currentTarget.checked)}
      />
    </label>
  );
}

interface FieldProps {
  label: string;
  value: string;
  isValid: (text: string) => boolean;
  onChange: (text: string) => void;
  class?: string;
}

/** A short text that takes effect whenever it is valid, and goes back when left invalid. */
export function Field({ label, value, isValid, onChange, class: look = "" }: FieldProps) {
  const [draft, setDraft] = useState<string>();
  const text = draft ?? value;
  const onInput = (typed: string) => {
    setDraft(typed);
    if (isValid(typed.trim())) onChange(typed.trim());
  };
  return (
    <input
      class={`field ${look}`}
      style={{ width: `${Math.min(text.length, 16) + 2}ch` }}
      aria-label={label}
      aria-invalid={!isValid(text.trim())}
      spellcheck={false}
      autocapitalize="off"
      value={text}
      onInput={(event) => onInput(event.currentTarget.value)}
      onBlur={() => setDraft(undefined)}
    />
  );
}

/** Why a task has no result, if it failed. */
export function Problem({ task }: { task?: Pick<AnyTask, "error" | "retry"> }) {
  const error = task?.error.value;
  if (!task || !error) return null;
  if (!(error instanceof Cancelled)) return <p class="note problem">{explanationOf(error)}</p>;
  return (
    <p class="note">
      Cancelled.{" "}
      <button class="link" onClick={() => task.retry()}>
        Compute it
      </button>
    </p>
  );
}

interface DialogProps {
  title: string;
  class: string;
  onClose: () => void;
  children: ComponentChildren;
}

export function Dialog({ title, class: look, onClose, children }: DialogProps) {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current!.showModal(), []);
  const close = () => dialog.current!.close();
  return (
    <dialog
      ref={dialog}
      class={look}
      aria-label={title}
      onClose={onClose}
      onClick={(event) => event.target === dialog.current && close()}
    >
      <header>
        <h2>{title}</h2>
        <IconButton icon="close" label="Close" onClick={close} />
      </header>
      <div class="dialog-body">{children}</div>
    </dialog>
  );
}
