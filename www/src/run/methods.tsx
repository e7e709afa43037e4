import { Swatch } from "../charts/Swatch";
import { blockColour } from "../charts/theme";
import type { Method } from "../engine/types";

export const METHODS: Record<Method, { label: string; colour: string }> = {
  auto: { label: "Auto", colour: blockColour(0) },
  hirls: { label: "HIRLS", colour: blockColour(1) },
  agl: { label: "AGL", colour: blockColour(2) },
  als: { label: "ALS", colour: blockColour(3) },
};

export const ALL_METHODS = Object.keys(METHODS) as Method[];

/** Heads a table's row with a method's name and its colour in the charts. */
export function MethodHeading({ method }: { method: Method }) {
  const { label, colour } = METHODS[method];
  return (
    <th scope="row">
      <Swatch colour={colour} />
      {label}
    </th>
  );
}
