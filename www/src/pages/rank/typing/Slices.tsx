import { range } from "d3-array";
import type { ComponentChildren } from "preact";
import type { Shape } from "../../../engine/types";
import { type Index, placeOf } from "./sheet";

interface SlicesProps {
  label: string;
  shape: Shape;
  /** What stands at each index, which is at `place` in row-major order. */
  entry(place: number, index: Index): ComponentChildren;
}

/** A tensor's slices side by side, each as a matrix in brackets. */
export function Slices({ label, shape, entry }: SlicesProps) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: wide slices scroll, which the keyboard must reach
    <section class="rank-slices" aria-label={label} tabIndex={0}>
      {range(shape[2]).map((k) => (
        <table key={k}>
          <caption>Slice {k + 1}</caption>
          <tbody>
            {range(shape[0]).map((i) => (
              <tr key={i} data-row>
                {range(shape[1]).map((j) => (
                  <td key={j}>{entry(placeOf(shape, [i, j, k]), [i, j, k])}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      ))}
    </section>
  );
}

/** Slices to be read, from the text of each entry in row-major order. */
export function WrittenSlices({
  texts,
  ...rest
}: Omit<SlicesProps, "entry"> & { texts: string[] }) {
  const entry = (place: number) => (
    <span class={texts[place] === "0" ? "zero" : undefined}>{texts[place]}</span>
  );
  return <Slices {...rest} entry={entry} />;
}
