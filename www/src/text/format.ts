const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

export function powerOfTen(exponent: number): string {
  const digits = [...String(Math.abs(exponent))].map((digit) => SUPERSCRIPTS[Number(digit)]);
  return `10${exponent < 0 ? "⁻" : ""}${digits.join("")}`;
}

/** A number for reading: few digits, a true minus sign, and a dash where there is no number. */
export function formatNumber(value: number | undefined, digits = 3): string {
  if (value === undefined || Number.isNaN(value)) return "–";
  if (value < 0) return `−${formatNumber(-value, digits)}`;
  if (value === Infinity) return "∞";
  if (value === 0 || (value >= 1e-3 && value < 1e6)) {
    return String(value >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
  }
  const [mantissa, exponent] = value.toExponential(digits - 1).split("e");
  const power = powerOfTen(Number(exponent));
  return Number(mantissa) === 1 ? power : `${Number(mantissa)}×${power}`;
}

/** A share in per cent. One too small to write without a power of ten is only called small. */
export function formatPercent(share: number, digits = 3): string {
  return share > 0 && share < 1e-5 ? "under 0.001%" : `${formatNumber(100 * share, digits)}%`;
}

/** "1 block", "3 blocks". */
export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : "s"}`;

/** "35 ms", "2.5 s". */
export function formatDuration(ms: number | undefined): string {
  if (ms === undefined) return formatNumber(ms);
  return ms < 1000 ? `${formatNumber(ms, 2)}\u00a0ms` : `${formatNumber(ms / 1000, 2)}\u00a0s`;
}

/** A rate, such as of successes, to the nearest per cent. */
export const wholePercent = (share: number | undefined): string =>
  share === undefined ? formatNumber(share) : `${Math.round(100 * share)}%`;
