import { range } from "d3-array";
import { valuesOf } from "../../../charts/colours";
import { MODES } from "../../../engine/residual";
import type { Matrix } from "../../../engine/slices";
import type { Block, Fit } from "../../../engine/types";
import { Curves } from "../Curves";
import { holdsSamples, type Mode, type Modes } from "../modes";
import { FACTORS, vectorOf } from "./factors";

/** A block's columns share its colour, so each has a stroke of its own. */
const STROKES = [{}, { dashed: true }, { width: 1 }];

interface Look {
  name: string;
  colour: string;
}

interface VectorsProps extends Look {
  symbol: string;
  vectors: Matrix[];
  along: Mode;
}

/** Real vectors as curves in one chart, or complex ones as their magnitude above their phase. */
export function Vectors({ name, colour, symbol, vectors, along }: VectorsProps) {
  const isComplex = vectors.some(({ imag }) => imag);
  const chart = (label: string, phase: boolean) => (
    <Curves
      description={`${name}: ${label} along ${along.name}`}
      along={along}
      curves={vectors.map((vector, n) => ({
        label: vectors.length > 1 ? `column ${n + 1}` : name,
        ...{ colour, values: valuesOf(vector, phase), ...STROKES[n] },
      }))}
      y={{ label, covers: [0] }}
    />
  );
  return (
    <div>
      {chart(isComplex ? `magnitude of ${symbol}` : symbol, false)}
      {isComplex && chart(`phase of ${symbol}`, true)}
    </div>
  );
}

/** A few spectra say more than their map does. The columns of an image, or of a table of names, do not. */
export function isDrawnAsCurves(rank: number, [down, across]: Modes): boolean {
  const sides = [down, across];
  const areSpectra =
    sides.some(({ wavelengths }) => wavelengths) &&
    !sides.some((side) => side.labels || holdsSamples(side));
  return rank === 1 || (rank <= STROKES.length && areSpectra);
}

interface BlockProps extends Look {
  block: Block;
  fit: Fit;
  modes: Modes;
}

/** A chart for each of A, B and c. */
export function FactorCurves({ block, fit, modes, ...look }: BlockProps) {
  return MODES.map((m) => {
    const columns = range(m === 2 ? 1 : block.rank);
    return (
      <Vectors
        key={m}
        symbol={columns.length > 1 ? FACTORS[m].toUpperCase() : FACTORS[m]}
        vectors={columns.map((column) => vectorOf(block, fit, m, column))}
        along={modes[m]}
        {...look}
      />
    );
  });
}
