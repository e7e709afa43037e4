import { leastIndex, range, ticks } from "d3-array";
import { formatNumber } from "../text/format";

/** One side of a heat map: what it is called, and what stands at each of its indices. */
export interface Ruler {
  label: string;
  /** The indices that the side spans. The picture may have been sampled down to fewer. */
  count: number;
  /** A name, or a number such as a wavelength. Left out, indices count from 1. */
  at?(index: number): number | string;
}

export interface Tick {
  index: number;
  text: string;
}

const MAX_LETTERS = 18;
/** Ticks are chosen from a sample of this many indices, since a million would stall the page. */
const MAX_SEARCHED = 2000;

export function textAt({ at }: Ruler, index: number): string {
  const value = at?.(index) ?? index + 1;
  return typeof value === "number" ? formatNumber(value, 4) : value;
}

/** Names often differ only at one end, so it is the middle that goes. */
export const shortened = (text: string): string =>
  text.length > MAX_LETTERS
    ? `${text.slice(0, MAX_LETTERS / 2)}…${text.slice(1 - MAX_LETTERS / 2)}`
    : text;

/** At most about `most` ticks: at round numbers where the ruler has numbers, or else evenly. */
export function ticksOf(ruler: Ruler, most: number): Tick[] {
  const { count, at = (index) => index + 1 } = ruler;
  const every = (stride: number) => range(0, count, Math.max(1, Math.ceil(stride)));
  const [first, last] = [at(0), at(count - 1)];
  if (typeof first === "string" || typeof last === "string" || count <= most) {
    return every(count / most).map((index) => ({ index, text: shortened(textAt(ruler, index)) }));
  }
  const searched = every(count / MAX_SEARCHED);
  // d3 may give half as many again as it is asked for.
  const round = ticks(first, last, Math.max(2, most / 1.5));
  return round.map((value) => {
    const nearest = leastIndex(searched, (index: number) => Math.abs(Number(at(index)) - value));
    return { index: searched[nearest ?? 0] ?? 0, text: formatNumber(value, 4) };
  });
}
