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
  /** The tensor whose entries set the range of colours for every cube. */
  tensor: Tensor;
  cubes: { title: string; of: Tensor | Block; note?: string; outline?: string }[];
  /** Writes the slices beneath cubes that are too large to show their numbers. */
  withSlices?: boolean;
}

/** What fits on a cubelet's face. */
const LONGEST_LABEL = 5;

/** A cube with a longer side is too small to read once it is pulled apart. */
const LONGEST_APART = 3;

/** Slices are written out from this many entries, and until a side is so long that they would fill a screen. */
const MOST_LEGIBLE = 12;
const LONGEST_WRITTEN = 5;

/** A fraction where it fits, and otherwise two digits. */
export function cubeLabel(entry: Entry): string {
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
    return indicesOf(shape).map((index) => cubeLabel(at(...index)));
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
              format={cubeLabel}
              outline={isApart ? outline : undefined}
              {...{ of, domain, turn }}
            />
            {withSlices && data.length > MOST_LEGIBLE && longest <= LONGEST_WRITTEN && (
              <WrittenSlices label={`${title}, by slices`} shape={shape} texts={textsOf(of)} />
            )}
          </div>
        ))}
      </div>
      <ColourBar label="Entry" palette="signed" domain={domain} />
    </>
  );
}
