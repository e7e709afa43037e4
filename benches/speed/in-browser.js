// The measurements that run in the page, on the release package.

let instances = 0;

/** A module with a memory of its own, so that its size is the peak of what follows. */
async function freshModule() {
  const module = await import(`/pkg/blockterm.js?${instances++}`);
  const { memory } = await module.default();
  return { ...module, megabytes: () => memory.buffer.byteLength / 1e6 };
}

const shared = await freshModule();
const problem = (shape, seed = 1) =>
  shared.generate({ shape, ranks: [9, 7, 5, 3, 2], snrDb: 10, seed }).tensor;
const fullSize = ({ blocks, rank }, maxIterations) => ({
  ...{ method: "hirls", maxBlocks: blocks, maxRank: rank, maxIterations },
  ...{ lambda: 1, prune: false, tolerance: 0 },
});
const download = async (path) => new Uint8Array(await (await fetch(path)).arrayBuffer());

function milliseconds(work) {
  const began = performance.now();
  work();
  return performance.now() - began;
}

async function indianPines() {
  const bytes = await download("/www/public/data/indian-pines.npy");
  const [{ shape, data }] = shared.read([{ name: "indian-pines.npy", bytes }]);
  return { shape, data };
}

const tensorOf = (shape) => (shape === "pines" ? indianPines() : problem(shape));

/** The difference of two runs leaves out what it costs to begin and to end. */
export function sweep(size) {
  const tensor = problem(size.shape);
  const run = (sweeps) => milliseconds(() => shared.fit(tensor, fullSize(size, sweeps)));
  return (run(size.sweeps + 1) - run(1)) / size.sweeps;
}

export async function auto(shape) {
  const tensor = await tensorOf(shape);
  return milliseconds(() => shared.fit(tensor));
}

export async function peakGflops() {
  const { instance } = await WebAssembly.instantiate(await download("/peak.wasm"));
  const rates = Array.from({ length: 30 }, () => {
    const began = performance.now();
    return instance.exports.multiply(5000) / (performance.now() - began) / 1e6;
  });
  return Math.max(...rates);
}

export async function peakMegabytes({ shape, size }) {
  const [module, tensor] = [await freshModule(), await tensorOf(shape)];
  module.fit(tensor, size && fullSize(size, 2));
  return { used: module.megabytes(), tensor: tensor.data.byteLength / 1e6 };
}

/** Memory after each of `marks` fits, each of a new problem. */
export async function growth(marks) {
  const module = await freshModule();
  let done = 0;
  return marks.map((mark) => {
    for (; done < mark; done++) module.fit(problem([60, 50, 55], done));
    return module.megabytes();
  });
}
