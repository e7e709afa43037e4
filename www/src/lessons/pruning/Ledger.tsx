import { range } from "d3-array";
import { blockColour } from "../../charts/theme";
import { formatNumber, powerOfTen } from "../../text/format";
import { GUESS, type Moment } from "./study";

interface GridProps {
  title: string;
  /** A row for each block. */
  rows: (number | undefined)[][];
  width: number;
  active: boolean;
  format(value: number): string;
  tint(value: number, block: number): string;
}

function Grid({ title, rows, width, active, format, tint }: GridProps) {
  return (
    <table class={active ? "active" : undefined} style={{ flexGrow: width }}>
      <caption>{title}</caption>
      <tbody>
        {range(GUESS).map((r) => (
          <tr key={r}>
            {range(width).map((l) => {
              const value = rows[r]?.[l];
              return (
                <td
                  key={l}
                  class="tinted"
                  style={value === undefined ? undefined : { backgroundColor: tint(value, r) }}
                >
                  {value === undefined ? "–" : format(value)}
                </td>
              );
            })}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

const wash = (colour: string, share: number) =>
  `color-mix(in srgb, ${colour} ${35 * Math.min(1, Math.max(0, share))}%, var(--sunken))`;

const LENGTHS = {
  format: (length: number) => (length < 0.005 ? "0" : length.toFixed(length < 0.095 ? 2 : 1)),
  tint: (length: number, block: number) => wash(blockColour(block), length / 3),
};

const WEIGHTS = {
  format: (weight: number) =>
    weight < 1000 ? formatNumber(weight, 2) : powerOfTen(Math.round(Math.log10(weight))),
  tint: (weight: number) => wash("var(--muted)", (Math.log10(weight) + 2) / 4),
};

/** The solver's numbers, with those that the last move changed in a frame. */
export function Ledger({ move, a, b, c, blockWeights, columnWeights }: Moment) {
  const reweighted = move === "weights";
  return (
    <div class="ledger">
      <div>
        <Grid
          title="Column weights w"
          rows={columnWeights}
          width={GUESS}
          active={reweighted}
          {...WEIGHTS}
        />
        <Grid title="Block d" rows={blockWeights} width={1} active={reweighted} {...WEIGHTS} />
      </div>
      <div>
        <Grid title="Lengths in A" rows={a} width={GUESS} active={move === "a"} {...LENGTHS} />
        <Grid title="in B" rows={b} width={GUESS} active={move === "b"} {...LENGTHS} />
        <Grid title="in C" rows={c} width={1} active={move === "c"} {...LENGTHS} />
      </div>
    </div>
  );
}
