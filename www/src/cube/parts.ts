// The things in a figure: the tensor itself, and perhaps a term's three factors along its edges.
import { type Domain, domainOf, type Palette } from "../charts/colours";
import type { Block } from "../engine/types";
import {
  type Entries,
  type Entry,
  entriesOfFactor,
  isSmall,
  sampleOf,
  signedSize,
  tidied,
} from "./entries";
import type { Mode } from "./view";

export const FACTORS = ["a", "b", "c"] as const;

export type PartName = "tensor" | (typeof FACTORS)[number];

/** The colour of a mode: of its factor, its axis, and their symbols in the text. */
export const modeColour = (mode: Mode): string => `var(--mode-${FACTORS[mode]})`;

export interface Part extends Entries {
  name: PartName;
  /** The mode that a factor runs along. */
  mode?: Mode;
  palette: Palette;
  domain: Domain;
  /** The number that an entry is coloured by. */
  level(entry: Entry): number;
}

export interface Colouring {
  /** Default "signed", or for a large complex tensor "amount", which shows its magnitude. */
  palette?: Palette;
  /** Give cubes the same domain to make them comparable. By default each follows its own entries. */
  domain?: Domain;
}

export function partOf(name: PartName, entries: Entries, colouring: Colouring): Part {
  const { complex, shape } = entries;
  const palette = colouring.palette ?? (complex && !isSmall(shape) ? "amount" : "signed");
  const level = complex && palette !== "signed" ? (at: Entry) => Math.hypot(...at) : signedSize;
  const domain = colouring.domain ?? followingDomain(sampleOf(entries).map(level), palette);
  const largest = Math.max(...domain.map(Math.abs));
  return { ...(isSmall(shape) ? tidied(entries, largest) : entries), name, palette, domain, level };
}

/** The signed palette's ends are nearly black, so the largest entry stops short of them. */
const HEADROOM = 1.25;

function followingDomain(levels: number[], palette: Palette): Domain {
  const [low, high] = domainOf(levels, palette);
  return palette === "signed" ? [HEADROOM * low, HEADROOM * high] : [low, high];
}

export const factorOf = (block: Block, mode: Mode, domain?: Domain): Part => ({
  ...partOf(FACTORS[mode], entriesOfFactor(block, mode), { palette: "signed", domain }),
  mode,
});
