import type { ComponentChildren } from "preact";
import { Swatch } from "../../charts/Swatch";
import { blockColour } from "../../charts/theme";
import { writeEntry } from "../../cube/fractions";
import { FACTORS, modeColour } from "../../cube/parts";
import { vectorsOf } from "../../cube/products";
import { MODES } from "../../cube/view";
import type { Block } from "../../engine/types";

interface TermTableProps {
  label: string;
  terms: readonly Block[];
  /** With `onChoose`, each term's number is a button. */
  chosen?: number;
  onChoose?(term: number): void;
}

export const TermName = ({ term }: { term: number }) => (
  <>
    <Swatch colour={blockColour(term)} />
    Term {term + 1}
  </>
);

/** Each term as its three vectors. */
export function TermTable({ label, terms, chosen, onChoose }: TermTableProps) {
  const name = (term: number): ComponentChildren =>
    onChoose ? (
      <button type="button" aria-pressed={term === chosen} onClick={() => onChoose(term)}>
        <TermName term={term} />
      </button>
    ) : (
      <TermName term={term} />
    );
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: long vectors scroll, which the keyboard must reach
    <section class="rank-terms" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            <td />
            {MODES.map((mode) => (
              <th key={mode} scope="col" style={{ color: modeColour(mode) }}>
                {FACTORS[mode]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {terms.map(vectorsOf).map((vectors, term) => (
            <tr key={term} class={term === chosen ? "chosen" : undefined}>
              <th scope="row">{name(term)}</th>
              {MODES.map((mode) => (
                <td key={mode}>({vectors[mode].map(writeEntry).join(", ")})</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
