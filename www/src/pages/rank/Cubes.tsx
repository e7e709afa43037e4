import { ColourBar } from "../../charts/ColourBar";
import type { Domain } from "../../charts/colours";
import { Cube, slicesOf } from "../../cube/Cube";
import { type Entry, entriesOfSum, entriesOfTensor, formatEntry, tidied } from "../../cube/entries";
import { writeEntry } from "../../cube/fractions";
import { useTurn } from "../../cube/view";
import type { Block, Tensor } from "../../engine/types";
import { WrittenSlices } from "./typing/Slices";
import { indicesOf } from "./typing/sheet";

interface CubesProps {
  /** Sets the colours of them all. */
  tensor: Tensor;
  cubes: { title: string; of: Tensor | Block; note?: string; outline?: string }[];
  /** Writes the slices beneath cubes that are too large to show their numbers. */
  withSlices?: boolean;
}

/** What fits on a cubelet's face. */
const LONGEST_LABEL = 5;

/** Pulled apart, a cube with a longer side has no room for numbers. Past the other, its slices take a screen. */
const LONGEST_APART = 3;
const LONGEST_WRITTEN = 5;

function label(entry: Entry): string {
  const written = writeEntry(entry).replaceAll(" ", "");
  return written.length <= LONGEST_LABEL && !written.includes(".") ? written : formatEntry(entry);
}

/** A row of cubes that turn together and share their colours. */
export function Cubes({ tensor: { shape, data, imag }, cubes, withSlices }: CubesProps) {
  const turn = useTurn();
  const largest = Math.max(...data.map((re, n) => Math.hypot(re, imag?.[n] ?? 0))) || 1;
  const domain: Domain = [-largest, largest];
  const longest = Math.max(...shape);
  const isApart = longest <= LONGEST_APART;
  function textsOf(of: Tensor | Block): string[] {
    const { at } = tidied("data" in of ? entriesOfTensor(of) : entriesOfSum(shape, [of]), largest);
    return indicesOf(shape).map((index) => label(at(...index)));
  }
  return (
    <>
      <div class="rank-cubes">
        {cubes.map(({ title, of, note, outline }, n) => (
          <div key={n}>
            <p>
              <strong>{title}</strong> <span class="hint">{note}</span>
            </p>
            <Cube
              description={title}
              edges={"rank" in of || "room"}
              apart={isApart ? slicesOf(2) : undefined}
              format={label}
              {...{ of, outline, domain, turn }}
            />
            {withSlices && !isApart && longest <= LONGEST_WRITTEN && (
              <WrittenSlices label={`${title}, by slices`} shape={shape} texts={textsOf(of)} />
            )}
          </div>
        ))}
      </div>
      <ColourBar label="Entry" palette="signed" domain={domain} />
    </>
  );
}
