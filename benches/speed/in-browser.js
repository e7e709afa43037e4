// The measurements that run in the page, on the release package.

let instances = 0;

/** A module with a memory of its own, so that its size is the peak of what follows. */
async function freshModule() {
  const module = await import(`/pkg/blockterm.js?${instances++}`);
  const { memory } = await module.default();
  return { ...module, megabytes: () => memory.buffer.byteLength / 1e6 };
}

const download = async (path) => new Uint8Array(await (await fetch(path)).arrayBuffer());
const shared = await freshModule();
const kernel = (await WebAssembly.instantiate(await download("/peak.wasm"))).instance.exports;

const fullSize = ({ blocks, rank }, maxIterations) => ({
  ...{ method: "hirls", maxBlocks: blocks, maxRank: rank, maxIterations },
  ...{ lambda: 1, prune: false, tolerance: 0 },
});

function milliseconds(work) {
  const began = performance.now();
  work();
  return performance.now() - began;
}

/** Each one's shortest time: whatever else the machine does can only add to it. */
function bestInTurns(turns, works) {
  const times = Array.from({ length: turns }, () => works.map(milliseconds));
  return works.map((_, at) => Math.min(...times.map((turn) => turn[at])));
}

/** The tensor of a recipe, or of a file of the site. */
async function tensorOf(source) {
  if (typeof source !== "string") return shared.generate(source).tensor;
  const bytes = await download(`/www/public/data/${source}`);
  const [{ shape, data }] = shared.read([{ name: source, bytes }]);
  return { shape, data };
}

/** The times of a long run and of a run of one sweep, and the kernel's peak. */
export async function sweep({ recipe, size }) {
  const tensor = await tensorOf(recipe);
  const run = (sweeps) => () => shared.fit(tensor, fullSize(size, sweeps));
  let operations = 0;
  const multiply = () => {
    operations = kernel.multiply(2000);
  };
  const [long, short, peak] = bestInTurns(2, [run(size.sweeps + 1), run(1), multiply]);
  return { long, short, peakGflops: operations / peak / 1e6 };
}

export async function auto(source) {
  const tensor = await tensorOf(source);
  let found;
  const fit = () => {
    found = shared.fit(tensor);
  };
  return { ms: milliseconds(fit), ranks: found.ranks };
}

export async function memory({ source, size }) {
  const [module, tensor] = [await freshModule(), await tensorOf(source)];
  const ms = milliseconds(() => module.fit(tensor, size && fullSize(size, 2)));
  return { ms, used: module.megabytes(), tensor: tensor.data.byteLength / 1e6 };
}

/** Memory after each of `marks` fits, each of a new problem. */
export async function growth({ recipe, marks }) {
  const module = await freshModule();
  let seed = 0;
  return marks.map((mark) => {
    for (; seed < mark; seed++) module.fit(shared.generate({ ...recipe, seed }).tensor);
    return module.megabytes();
  });
}
