import { useId, useRef } from "preact/hooks";
import type { Widget } from "../state/fields";
import { formatNumber } from "../text/format";

type SliderProps = Extract<Widget, { kind: "slider" }> & {
  label: string;
  value: number;
  onChange(text: string, how: { dragging: boolean }): void;
};

export function Slider({ label, value, min, max, step, log, unit = "", onChange }: SliderProps) {
  const id = useId();
  // A key held down counts as a drag, or each repeat would add to the browser's history.
  const keyHeld = useRef(false);
  const position = (at: number) => (log ? Math.log10(at) : at);
  const reading = `${formatNumber(value)}${/^\p{L}/u.test(unit) ? " " : ""}${unit}`;
  const move = (input: HTMLInputElement, dragging: boolean) => {
    const at = log ? Number((10 ** input.valueAsNumber).toPrecision(3)) : input.valueAsNumber;
    onChange(String(Math.min(max, Math.max(min, at))), { dragging });
  };
  return (
    <>
      <label for={id}>{label}</label>
      <span class="reading" aria-hidden="true">
        {reading}
      </span>
      <input
        id={id}
        type="range"
        min={position(min)}
        max={position(max)}
        step={step}
        value={position(value)}
        aria-valuetext={reading}
        onInput={(event) => move(event.currentTarget, true)}
        onChange={(event) => move(event.currentTarget, keyHeld.current)}
        onKeyDown={(event) => {
          keyHeld.current = event.repeat;
        }}
        onKeyUp={(event) => {
          if (keyHeld.current) move(event.currentTarget, false);
          keyHeld.current = false;
        }}
        // A drag that ends where it began fires no "change".
        onPointerUp={(event) => move(event.currentTarget, false)}
      />
    </>
  );
}
