import { formatPercent } from "../../text/format";

const list = new Intl.ListFormat("en-GB");

/** "2, 3 and 4". */
export const listed = (numbers: number[]): string => list.format(numbers.map(String));

/** "rank 2", "ranks 2 and 3". */
export const ranksInWords = (ranks: number[]): string =>
  `rank${ranks.length === 1 ? "" : "s"} ${listed(ranks)}`;

/** A share in per cent, to two digits. */
export const percent = (share: number): string => formatPercent(share, 2);
