// Reads what is typed into one cell: "3", "−1/2", "0.25", "1e-6", "i", "1 + 2i", "(1 − i)/2".
import { type Exact, exact, inverse, isZero, negated, plus, product, toEntry, ZERO } from "./exact";

/** Room for a complex number with every digit of two floats. */
export const LONGEST_CELL = 60;

/** A term multiplies three cells, and a float must hold the product. */
const LARGEST = 1e100;

export const CELL_ADVICE = "Write a number such as 3, −1/2, 0.25 or 1 + 2i.";

/** Three digits of exponent cover every float. */
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,3})?|\S/g;

function decimal(token: string): Exact | undefined {
  const [, whole, places = "", exponent = "0"] =
    token.match(/^(?=\.?\d)(\d*)\.?(\d*)(?:e(.+))?$/) ?? [];
  if (whole === undefined) return undefined;
  const power = Number(exponent) - places.length;
  const [digits, scale] = [BigInt(whole + places), 10n ** BigInt(Math.abs(power))];
  return power < 0 ? exact(digits, 0n, scale) : exact(digits * scale);
}

/** Takes a sum off the front of `tokens`. */
function sum(tokens: string[]): Exact | undefined {
  let total = term(tokens);
  while (total && (tokens[0] === "+" || tokens[0] === "-")) {
    const next = term(tokens);
    total = next && plus(total, next);
  }
  return total;
}

/** Works from left to right, so "1/2i" is half of i, as it is on a blackboard. */
function term(tokens: string[]): Exact | undefined {
  let value = factor(tokens);
  while (value && /^[*/i(]$/.test(tokens[0] ?? "")) {
    const sign = /[*/]/.test(tokens[0] ?? "") ? tokens.shift() : "*";
    const next = factor(tokens);
    const by = next && sign === "/" ? inverse(next) : next;
    value = by && product(value, by);
  }
  return value;
}

function factor(tokens: string[]): Exact | undefined {
  const token = tokens.shift() ?? "";
  if (token === "i") return exact(0n, 1n);
  if (token === "+") return factor(tokens);
  if (token === "-") {
    const value = factor(tokens);
    return value && negated(value);
  }
  if (token !== "(") return decimal(token);
  const value = sum(tokens);
  return tokens.shift() === ")" ? value : undefined;
}

/** An empty cell is 0. Undefined for text that is no number, or one too large or too small. */
export function readCell(text: string): Exact | undefined {
  const plain = text
    .toLowerCase()
    // The brackets keep "1½" from being read as 11/2.
    .replace(/(\d*)([¼-¾⅐-⅞])/g, (_, whole, part) => `(0${whole}+${part.normalize("NFKC")})`)
    .replace(/[−–⁄j×·]/g, (sign) => "--/i**".charAt("−–⁄j×·".indexOf(sign)));
  const tokens: string[] = plain.match(TOKEN) ?? [];
  if (tokens.length === 0) return ZERO;
  const value = text.length <= LONGEST_CELL ? sum(tokens) : undefined;
  if (!value || tokens.length > 0) return undefined;
  const size = Math.hypot(...toEntry(value));
  return isZero(value) || (size >= 1 / LARGEST && size <= LARGEST) ? value : undefined;
}
