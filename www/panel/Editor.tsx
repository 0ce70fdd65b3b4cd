// The text of an entry. A copy of it lies underneath, to give it its height and to carry the underline.
import type { RefObject } from "preact";
import { textOf } from "#shared";

interface Props {
  field: RefObject<HTMLTextAreaElement | null>;
  text: string;
  label: string;
  placeholder: string;
  /** The element that says what is wrong, or what the curve is. */
  describedBy: string;
  /** Where the text stops making sense. */
  fault?: number;
  onInput: (text: string, isPasted: boolean) => void;
  onFocus: () => void;
  onKeyDown: (event: KeyboardEvent) => void;
}

export function Editor({ field, text, fault, label, describedBy, onInput, ...rest }: Props) {
  const onPaste = (event: ClipboardEvent) => {
    const formula = formulaIn(event.clipboardData?.getData("text/html") ?? "");
    if (!formula) return;
    event.preventDefault();
    const area = field.current!;
    area.setRangeText(formula, area.selectionStart, area.selectionEnd, "end");
    onInput(area.value, true);
  };
  return (
    <div class="editor">
      <div class="underlay" aria-hidden="true">
        {fault === undefined ? `${text} ` : <Underlined text={text} fault={fault} />}
      </div>
      <textarea
        {...rest}
        ref={field}
        rows={1}
        value={text}
        aria-label={label}
        aria-describedby={describedBy}
        aria-invalid={fault !== undefined}
        spellcheck={false}
        autocapitalize="off"
        autocomplete="off"
        enterkeyhint="next"
        onInput={({ currentTarget, inputType, data }) =>
          onInput(
            currentTarget.value,
            inputType.startsWith("insertFrom") || (data ?? "").length > 2,
          )
        }
        onPaste={onPaste}
      />
    </div>
  );
}

/** Marks the word or the symbol at `fault`, or a gap if that is the end. */
function Underlined({ text, fault }: { text: string; fault: number }) {
  const [token] = /^\\?[\p{L}\d]+|^.?/su.exec(text.slice(fault, fault + 40))!;
  return (
    <>
      {text.slice(0, fault)}
      <mark>{token || "\u00a0"}</mark>
      {text.slice(fault + token.length)}{" "}
    </>
  );
}

/** What copied HTML says better than its plain text: the TeX of a formula, or raised exponents. */
function formulaIn(html: string): string | undefined {
  if (!/<(annotation|sup)\b/i.test(html)) return undefined;
  // A parsed document runs no script and loads nothing.
  const { body } = new DOMParser().parseFromString(html, "text/html");
  const sources = body.querySelectorAll('annotation[encoding="application/x-tex"]');
  if (sources.length === 1) return sources[0].textContent.trim();
  return sources.length === 0 ? textOf(body.childNodes).trim() : undefined;
}
