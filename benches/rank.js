// The processor time of `tensorRank` in WebAssembly, against its targets. Needs the package in pkg/.
import init, { tensorRank } from "../pkg/node.js";

await init();

const SEEDS = 20;

function tabulated(shape, entry) {
  const [rows, columns, slices] = shape;
  const data = Float64Array.from({ length: rows * columns * slices }, (_, n) =>
    entry(Math.floor(n / (columns * slices)), Math.floor(n / slices) % columns, n % slices),
  );
  return { shape, data };
}

/** Park and Miller's generator, from 0 to 1. */
let state = 1;
function uniform() {
  state = (state * 48271) % 2147483647;
  return state / 2147483647;
}

const cube = (side, entry) => () => tabulated([side, side, side], entry);
const strassen = cube(4, (x, y, z) => x % 2 === y >> 1 && z === (x & 2) + (y % 2));

/** Each case is a name, a target in milliseconds, and a tensor for each seed. */
const CASES = [
  ["2×2 matrices", 1000, strassen],
  ["3×3×3, random", 200, cube(3, () => uniform() - 0.5)],
  ["3×3×3, random digits", 200, cube(3, () => Math.floor(19 * uniform()) - 9)],
  ["3×3×3, a quarter ones", 200, cube(3, () => uniform() < 0.25)],
  ["3×3×3, polynomials modulo x³", 200, cube(3, (i, j, k) => i + j === k)],
  ["3×3×3, cross product", 200, cube(3, (i, j, k) => ((i - j) * (j - k) * (k - i)) / 2)],
];

function milliseconds(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

// The engine optimises the module in the background, and that is not the search's time.
for (const field of ["real", "complex"]) tensorRank(strassen(), { field });

console.log(
  `| Tensor | Field | Median of ${SEEDS}, ms | Slowest, ms | Target, ms |\n|---|---|---|---|---|`,
);
for (const [name, target, draw] of CASES) {
  for (const field of ["real", "complex"]) {
    const times = Array.from({ length: SEEDS }, (_, seed) =>
      milliseconds(() => tensorRank(draw(), { field, seed })),
    );
    times.sort((x, y) => x - y);
    const [median, slowest] = [times[SEEDS / 2], times.at(-1)].map(Math.round);
    console.log(`| ${name} | ${field} | ${median} | ${slowest} | ${target} |`);
  }
}
