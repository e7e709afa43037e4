import type { ComponentChildren } from "preact";
import { ColourBar } from "../../charts/ColourBar";
import type { Domain } from "../../charts/colours";
import { Cube, type Subject, slicesOf } from "../../cube/Cube";
import type { Entry } from "../../cube/entries";
import { formatEntry } from "../../cube/entries";
import { writeEntry } from "../../cube/fractions";
import { useTurn } from "../../cube/view";
import type { Tensor } from "../../engine/types";

interface CubesProps {
  /** Sets the colours of them all. */
  tensor: Tensor;
  cubes: { title: string; of: Subject; note?: ComponentChildren; outline?: string }[];
}

/** What fits on a cubelet's face. */
const LONGEST_LABEL = 5;

function label(entry: Entry): string {
  const written = writeEntry(entry).replaceAll(" ", "");
  return written.length <= LONGEST_LABEL && !written.includes(".") ? written : formatEntry(entry);
}

/** A row of cubes, pulled apart into slices, that turn together and share their colours. */
export function Cubes({ tensor: { data, imag }, cubes }: CubesProps) {
  const turn = useTurn();
  const largest = Math.max(...data.map((re, n) => Math.hypot(re, imag?.[n] ?? 0))) || 1;
  const domain: Domain = [-largest, largest];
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
              apart={slicesOf(2)}
              format={label}
              {...{ of, outline, domain, turn }}
            />
          </div>
        ))}
      </div>
      <ColourBar label="Entry" palette="signed" domain={domain} />
    </>
  );
}
