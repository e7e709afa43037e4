// Entries as they would be written on a blackboard.
import { formatNumber } from "../text/format";
import type { Entry } from "./entries";

/** The solver uses the same limit, so every fraction that it finds is shown as a fraction. */
const LARGEST_DENOMINATOR = 120;

/** A number this near a small fraction is taken to be it: rounding is far smaller, and chance is rare. */
const TOLERANCE = 1e-11;

/** Past this, a whole number is easier to read with a power of ten. */
const LONGEST = 1e9;

function fractionOf(size: number): [numerator: number, denominator: number] | undefined {
  for (let denominator = 1; denominator <= LARGEST_DENOMINATOR; denominator++) {
    const numerator = Math.round(size * denominator);
    const miss = Math.abs(size * denominator - numerator);
    if (numerator < LONGEST && miss <= TOLERANCE * numerator) return [numerator, denominator];
  }
}

/** A positive number, times `unit`: "3/2", "i/2", "1.414i". */
function writeSize(size: number, unit: string): string {
  const [numerator, denominator] = fractionOf(size) ?? [formatNumber(size, 4), 1];
  return `${unit && numerator === 1 ? "" : numerator}${unit}${denominator > 1 ? `/${denominator}` : ""}`;
}

/** "2", "−1/2", "1 + i/2", or four digits of a number that is no small fraction. */
export function writeEntry([re, im]: Entry): string {
  const counts = (part: number) => Math.abs(part) > TOLERANCE * Math.hypot(re, im);
  const real = `${re < 0 ? "−" : ""}${writeSize(Math.abs(re), "")}`;
  if (!counts(im)) return real;
  const imaginary = writeSize(Math.abs(im), "i");
  if (!counts(re)) return im < 0 ? `−${imaginary}` : imaginary;
  return `${real} ${im < 0 ? "−" : "+"} ${imaginary}`;
}
