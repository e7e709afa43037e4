import { useMemo, useState } from "preact/hooks";
import { Figure } from "../../../charts/Figure";
import { blockColour } from "../../../charts/theme";
import { CsvButton } from "../../../controls/CsvButton";
import { IconButton } from "../../../controls/Icon";
import { type Entry, entriesOfSum, entriesOfTensor } from "../../../cube/entries";
import { FACTORS } from "../../../cube/parts";
import { vectorsOf } from "../../../cube/products";
import type { Block, Tensor } from "../../../engine/types";
import { formatPercent } from "../../../text/format";
import { Cubes } from "../Cubes";
import { TermTable } from "../TermTable";
import { type Index, indicesOf, splitEntries } from "../typing/sheet";

const sizeOf = ({ data, imag = new Float64Array() }: Tensor): number =>
  Math.hypot(...data, ...imag);

function sumAndRemainder(tensor: Tensor, terms: readonly Block[]): [sum: Tensor, left: Tensor] {
  const { shape } = tensor;
  const [whole, sum] = [entriesOfTensor(tensor), entriesOfSum(shape, terms)];
  const tabulate = (at: (index: Index) => Entry): Tensor => ({
    shape,
    ...splitEntries(indicesOf(shape).map(at)),
  });
  const minus = ([a, b]: Entry, [c, d]: Entry): Entry => [a - c, b - d];
  return [
    tabulate((index) => sum.at(...index)),
    tabulate((index) => minus(whole.at(...index), sum.at(...index))),
  ];
}

const csvRows = (terms: readonly Block[]): object[] =>
  terms.flatMap((term, r) =>
    vectorsOf(term).flatMap((entries, mode) =>
      entries.map(([real, imaginary], n) => ({
        term: r + 1,
        vector: FACTORS[mode],
        entry: n + 1,
        real,
        imaginary,
      })),
    ),
  );

/** The terms, added one at a time: the newest, the sum so far, and what is left. */
export function RunningSum({ tensor, terms }: { tensor: Tensor; terms: readonly Block[] }) {
  const [choice, setChoice] = useState({ terms, at: 0 });
  const at = choice.terms === terms ? choice.at : 0;
  const choose = (at: number) => setChoice({ terms, at: (at + terms.length) % terms.length });
  const [sum, left] = useMemo(() => sumAndRemainder(tensor, terms.slice(0, at + 1)), [terms, at]);
  const share = sizeOf(left) / sizeOf(tensor);
  const leftNote =
    at === terms.length - 1 ? "nothing" : `${formatPercent(share, 2)} of the tensor's size`;
  return (
    <Figure title="The terms, one at a time" note="Drag a cube to turn them all." class="rank-sum">
      <div class="rank-sum-body">
        <div class="stack">
          <TermTable label="The terms" terms={terms} chosen={at} onChoose={choose} />
          <div class="spread">
            <div class="spread">
              <IconButton icon="back" label="Previous term" onClick={() => choose(at - 1)} />
              <span aria-live="polite">
                {at + 1} of {terms.length}
              </span>
              <IconButton icon="forward" label="Next term" primary onClick={() => choose(at + 1)} />
            </div>
            <CsvButton name="terms" label="Every digit, as CSV" rows={() => csvRows(terms)} />
          </div>
        </div>
        <div class="rank-sum-cubes">
          <Cubes
            tensor={tensor}
            withSlices
            cubes={[
              { title: `Term ${at + 1}`, of: terms[at] ?? sum, outline: blockColour(at) },
              {
                title: "The sum so far",
                of: sum,
                note: at === 0 ? "term 1" : `terms 1 to ${at + 1}`,
              },
              { title: "What is left", of: left, note: leftNote },
            ]}
          />
        </div>
      </div>
    </Figure>
  );
}
