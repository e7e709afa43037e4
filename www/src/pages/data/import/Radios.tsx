import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";

interface Option {
  title: string;
  detail: string;
  picture?: ComponentChildren;
  checked: boolean;
  choose(): void;
}

/** One choice among a few, each with a line that says what it leads to. */
export function Radios({ legend, options }: { legend: string; options: Option[] }) {
  const name = useId();
  return (
    <fieldset class="radios">
      <legend>{legend}</legend>
      <div>
        {options.map(({ title, detail, picture, checked, choose }, n) => (
          <label key={n}>
            <input type="radio" name={name} checked={checked} onChange={choose} />
            <span>
              <strong>{title}</strong> <span class="hint">{detail}</span>
            </span>
            {picture}
          </label>
        ))}
      </div>
    </fieldset>
  );
}
