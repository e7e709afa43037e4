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

/** Every answer to each input. They are taken in rounds, because a shared machine can be slow for seconds on end. */
async function inRounds(rounds, inputs, measure) {
  const answers = inputs.map(() => []);
  for (let turn = 0; turn < rounds; turn++) {
    for (const [at, input] of inputs.entries()) answers[at].push(await measure(input));
  }
  return answers;
}

const shortest = (answers, key = "ms") => Math.min(...answers.map((answer) => answer[key]));

async function* wasm({ inPage }) {
  const runs = await inRounds(8, SIZES, (size) =>
    inPage("sweep", { recipe: recipeOf(size.shape), size }),
  );
  const peak = Math.max(...runs.flat().map(({ peakGflops }) => peakGflops));
  for (const [at, size] of SIZES.entries()) {
    // The difference of two runs leaves out their beginning and end.
    const ms = (shortest(runs[at], "long") - shortest(runs[at], "short")) / size.sweeps;
    const gflops = operations(size) / ms / 1e6;
    const what = `Wasm sweep at ${show(size.shape)}, R = ${size.blocks}: share of the kernel's peak`;
    const details = `${time(ms)}; ${round(gflops)} of ${round(peak)} GFLOP/s`;
    yield [what, gflops / peak, { least: 0.6 }, details];
  }
}

/** The median time of `auto` over the seeds' problems, and how many of the answers were right. */
function summary(ofSeeds) {
  const right = ofSeeds.filter(
    ([{ ranks }]) => `${ranks.toSorted((p, q) => q - p)}` === `${RANKS}`,
  );
  const ms = median(ofSeeds.map((answers) => shortest(answers)));
  return { ms, details: `${time(ms)}; ${right.length} of ${SEEDS.length} right` };
}

async function* auto({ inPage, natively }) {
  const kinds = [{}, { shape: TENFOLD }, ...NOISES.map((noise) => ({ noise }))];
  const sources = kinds.flatMap((kind) => SEEDS.map((seed) => recipeOf(USUAL, { seed, ...kind })));
  const answers = await inRounds(6, sources, (source) => inPage("auto", source));
  const [white, large, ...noisy] = kinds.map(() => summary(answers.splice(0, SEEDS.length)));

  const theirs = median(SEEDS.map((seed) => natively("authors", USUAL, RANKS, 10, seed)));
  const what = `\`auto\` in wasm at ${show(USUAL)}`;
  const details = `${white.details}; theirs ${time(theirs)}`;
  yield [`${what}: speed / the authors' five starts`, theirs / white.ms, { least: 100 }, details];
  for (const [at, { ms, details }] of noisy.entries()) {
    yield [
      `${what}: time under "${NOISES[at]}" noise / white`,
      ms / white.ms,
      { most: 15 },
      details,
    ];
  }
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
