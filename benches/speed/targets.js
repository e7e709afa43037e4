// What is measured, and what each figure has to reach. Every section is given `inPage` and `natively`,
// which call in-browser.js and native.py, and yields rows of [what, figure, target, details].

const RANKS = [9, 7, 5, 3, 2];
const USUAL = [60, 50, 55];
const TENFOLD = [130, 108, 118];
const LARGEST = [150, 150, 191];
const SIZES = [
  { shape: [18, 18, 10], blocks: 10, rank: 10, sweeps: 100, turns: 200 },
  { shape: USUAL, blocks: 10, rank: 10, sweeps: 30, turns: 100 },
  { shape: TENFOLD, blocks: 10, rank: 10, sweeps: 8, turns: 40 },
  { shape: LARGEST, blocks: 50, rank: 10, sweeps: 3, turns: 15 },
];
const NOISES = ["uneven", "correlated", "spikes", "counts"];
const SEEDS = [1, 2, 3, 4, 5];

const recipeOf = (shape, more) => ({ shape, ranks: RANKS, snrDb: 10, seed: 1, ...more });
const median = (values) => values.toSorted((p, q) => p - q)[values.length >> 1];
const show = (shape) => shape.join("×");
const time = (ms) => (ms < 1e3 ? `${round(ms)} ms` : `${round(ms / 1e3)} s`);
export const round = (value) => Number(value.toPrecision(3));

/** Two passes over Y, three over the maps, the Gram matrices, and two Cholesky solves. */
function operations({ shape: [i, j, k], blocks, rank }) {
  const columns = blocks * rank;
  const perPixel = 4 * k * blocks + 6 * columns + blocks ** 2;
  return i * j * perPixel + columns ** 2 * (3 * (i + j) + (2 * columns) / 3);
}

async function* native({ natively }) {
  for (const { shape, blocks, rank, turns } of SIZES) {
    const { one, two, pair, structured, literal } = natively("sweeps", shape, blocks, rank, turns);
    const details = `${time(one)}; structured ${time(structured)}, literal ${time(literal)}`;
    const what = `Native sweep at ${show(shape)}, R = ${blocks}: speed`;
    yield [`${what} / structured NumPy`, structured / one, { least: 1.2 }, details];
    if (shape === LARGEST) {
      const ceiling = `${time(two)}; two separate runs at once give ${round((2 * one) / pair)}`;
      yield [`${what} on two threads / one`, one / two, { least: 1.6 }, ceiling];
    }
  }
}

async function* wasm({ inPage }) {
  const runs = [];
  for (const size of SIZES) {
    runs.push({ size, ...(await inPage("sweep", { recipe: recipeOf(size.shape), size })) });
  }
  // The peak is the highest that was ever seen, so that a slow moment cannot flatter a sweep.
  const peakGflops = Math.max(...runs.map((run) => run.peakGflops));
  for (const { size, ms } of runs) {
    const gflops = operations(size) / ms / 1e6;
    const what = `Wasm sweep at ${show(size.shape)}, R = ${size.blocks}: share of the kernel's peak`;
    const details = `${time(ms)}; ${round(gflops)} of ${round(peakGflops)} GFLOP/s`;
    yield [what, gflops / peakGflops, { least: 0.6 }, details];
  }
}

/** The time of `auto` on each seed's problem, and how many of the answers were right. */
async function fits(inPage, shape, more, turns) {
  const found = [];
  for (const seed of SEEDS) {
    found.push(await inPage("auto", { source: recipeOf(shape, { seed, ...more }), turns }));
  }
  const right = found.filter(({ ranks }) => `${ranks.toSorted((p, q) => q - p)}` === `${RANKS}`);
  const ms = median(found.map(({ ms }) => ms));
  return { ms, details: `${time(ms)}; ${right.length} of ${SEEDS.length} right` };
}

async function* auto({ inPage, natively }) {
  const white = await fits(inPage, USUAL, {}, 5);
  const theirs = median(SEEDS.map((seed) => natively("authors", USUAL, RANKS, 10, seed)));
  const what = `\`auto\` in wasm at ${show(USUAL)}`;
  const details = `${white.details}; theirs ${time(theirs)}`;
  yield [`${what}: speed / the authors' five starts`, theirs / white.ms, { least: 100 }, details];
  for (const noise of NOISES) {
    const { ms, details } = await fits(inPage, USUAL, { noise }, 2);
    yield [`${what}: time under "${noise}" noise / white`, ms / white.ms, { most: 10 }, details];
  }
  const large = await fits(inPage, TENFOLD, {}, 2);
  yield [
    `${what}: time for ten times the entries`,
    large.ms / white.ms,
    { most: 12 },
    large.details,
  ];
}

async function* memory({ inPage }) {
  const thin = recipeOf([1000, 1000, 3], { ranks: [5, 3, 2] });
  const cases = [
    { name: `\`auto\` at ${show(LARGEST)}`, source: recipeOf(LARGEST) },
    { name: `\`hirls\` at ${show(LARGEST)}`, source: recipeOf(LARGEST), size: SIZES[3] },
    { name: "`auto` on Indian Pines", source: "indian-pines.npy" },
    { name: `\`auto\` at ${show(thin.shape)}`, source: thin },
    { name: `\`hirls\` at ${show(thin.shape)}`, source: thin, size: SIZES[0] },
    // Under the last two noises each entry has a weight of its own.
    ...NOISES.map((noise, at) => ({
      name: `\`auto\` at ${show(TENFOLD)}, "${noise}" noise`,
      source: recipeOf(TENFOLD, { noise }),
      copies: at < 2 ? 3 : 5,
    })),
  ];
  for (const { name, copies = 3, ...input } of cases) {
    const { ms, used, tensor } = await inPage("memory", input);
    const details = `${time(ms)}; the bound is ${copies} × ${round(tensor)} + 32`;
    yield [`Wasm memory, MB: ${name}`, used, { most: copies * tensor + 32 }, details];
  }
  const marks = [100, 400];
  const [early, late] = await inPage("growth", { recipe: recipeOf([30, 28, 20]), marks });
  yield [
    `Wasm memory after ${marks[1]} fits / after ${marks[0]}`,
    late / early,
    { most: 1.25 },
    `${round(late)} MB`,
  ];
}

async function* cube({ natively }) {
  for (const name of ["fit", "denoise"]) {
    const [small, large] = [162, 512].map((side) => natively("cube", name, side, 224));
    const what = `Native \`${name}\` at 512×512×224`;
    yield [`${what}: memory / the cube's size`, large.cubes, { most: 3 }, time(large.ms)];
    yield [
      `${what}: time / a tenth of the entries`,
      large.ms / small.ms,
      { most: 12 },
      time(small.ms),
    ];
  }
}

export const SECTIONS = { native, wasm, auto, memory, cube };
