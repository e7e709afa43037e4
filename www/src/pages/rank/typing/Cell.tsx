import { LONGEST_CELL } from "./number";

interface CellProps {
  label: string;
  text: string;
  isBad: boolean;
  /** Without it the cell cannot be changed. */
  onType?(text: string): void;
}

/** The cell in the same table, `down` rows and `across` columns away. */
function neighbour(
  input: HTMLInputElement,
  down: number,
  across: number,
): HTMLInputElement | undefined {
  const inputsOf = (row?: Element | null) => [...(row?.querySelectorAll("input") ?? [])];
  const row = input.closest("[data-row]");
  const rows = [...(row?.parentElement?.querySelectorAll("[data-row]") ?? [])];
  return inputsOf(row && rows[rows.indexOf(row) + down])[inputsOf(row).indexOf(input) + across];
}

/** As in a spreadsheet. Left and Right move the caret first, and leave only from the end of the text. */
function move(input: HTMLInputElement, event: KeyboardEvent): void {
  const steps: Record<string, [down: number, across: number] | false> = {
    ArrowUp: [-1, 0],
    ArrowDown: [1, 0],
    Enter: [1, 0],
    ArrowLeft: input.selectionStart === 0 && [0, -1],
    ArrowRight: input.selectionEnd === input.value.length && [0, 1],
  };
  const step = !event.shiftKey && steps[event.key];
  const next = step && neighbour(input, ...step);
  if (!next) return;
  event.preventDefault();
  next.focus();
}

/** A box for one number, which grows with its text. Rows of them are marked `data-row`. */
export function Cell({ label, text, isBad, onType }: CellProps) {
  return (
    <input
      type="text"
      class={/^\s*0?\s*$/.test(text) ? "cell zero" : "cell"}
      style={{ "--length": text.length }}
      aria-label={label}
      aria-invalid={isBad}
      placeholder="0"
      autocomplete="off"
      autocapitalize="off"
      spellcheck={false}
      maxLength={LONGEST_CELL}
      readOnly={!onType}
      value={text}
      onInput={(event) => onType?.(event.currentTarget.value)}
      onFocus={(event) => event.currentTarget.select()}
      onKeyDown={(event) => move(event.currentTarget, event)}
    />
  );
}
