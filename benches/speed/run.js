// Times the release wasm in Chromium, the native build and two NumPy baselines, in turns.
// Arguments, from scripts/bench: the native program, and the kernel's own wasm module.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { findChromium } from "../../www/tools/browsers.js";

const { chromium } = createRequire(new URL("../../www/", import.meta.url))("@playwright/test");
const [nativeProgram, peakModule] = process.argv.slice(2);

const TURNS = 5;
const SIZES = [
  { shape: [18, 18, 10], blocks: 10, rank: 10, sweeps: 200 },
  { shape: [60, 50, 55], blocks: 10, rank: 10, sweeps: 50 },
  { shape: [130, 108, 118], blocks: 10, rank: 10, sweeps: 12 },
  { shape: [150, 150, 191], blocks: 50, rank: 10, sweeps: 3 },
];
const PINES = { shape: [145, 145, 200], blocks: 50, rank: 10, sweeps: 1 };

const numbers = (program, first, { shape, blocks, rank, sweeps }) =>
  execFileSync(program, [...first, ...shape, blocks, rank, sweeps].map(String), {
    env: { ...process.env, OPENBLAS_NUM_THREADS: "1" },
    encoding: "utf8",
  })
    .split(" ")
    .map(Number);
const numpy = (size) => numbers("scripts/python", ["benches/speed/baselines.py"], size);

/** Two passes over Y, three over the maps, the Gram matrices, and two Cholesky solves. */
function operations({ shape: [i, j, k], blocks, rank }) {
  const columns = blocks * rank;
  const perPixel = 4 * k * blocks + 6 * columns + blocks ** 2;
  return i * j * perPixel + columns ** 2 * (3 * (i + j) + (2 * columns) / 3);
}

/** The median of each figure over the turns. Ratios are taken within a turn. */
async function inTurns(turn) {
  const turns = [];
  while (turns.length < TURNS) turns.push(await turn());
  return turns[0].map((_, at) => turns.map((row) => row[at]).sort((p, q) => p - q)[TURNS >> 1]);
}

function printRow(...cells) {
  const text = (cell) => (typeof cell === "number" ? Number(cell.toPrecision(3)) : cell);
  console.log(`| ${cells.map(text).join(" | ")} |`);
}

function printHead(...cells) {
  console.log();
  printRow(...cells);
  console.log(`|${"---|".repeat(cells.length)}`);
}

async function printSweeps(inPage) {
  const peak = await inPage("peakGflops");
  console.log(`The wasm kernel peaks at ${peak.toFixed(1)} GFLOP/s.`);
  const ratios = ["native", "literal NumPy", "structured NumPy"].map((name) => `Speed / ${name}`);
  printHead("One sweep", "R", "Wasm, ms", ...ratios, "GFLOP/s", "Of the peak");
  for (const size of SIZES) {
    const [ms, ...speeds] = await inTurns(async () => {
      const wasm = await inPage("sweep", size);
      const others = [...numbers(nativeProgram, [], size), ...numpy(size)];
      return [wasm, ...others.map((other) => other / wasm)];
    });
    const gflops = operations(size) / ms / 1e6;
    const share = `${Math.round((100 * gflops) / peak)}%`;
    printRow(size.shape.join("×"), size.blocks, ms, ...speeds, gflops, share);
  }
}

async function printAuto(inPage) {
  printHead("A whole `auto` fit", "Wasm, ms", "In literal NumPy sweeps");
  for (const size of [...SIZES.slice(1), PINES]) {
    const row = await inTurns(async () => {
      const wasm = await inPage("auto", size === PINES ? "pines" : size.shape);
      return [wasm, wasm / numpy({ ...size, sweeps: Math.min(size.sweeps, 5) })[0]];
    });
    printRow(size === PINES ? "Indian Pines" : size.shape.join("×"), ...row);
  }
}

async function printMemory(inPage) {
  printHead("Wasm memory, MB", "Tensor", "`auto`", "`hirls`", "3 × tensor + 32");
  for (const size of [...SIZES.slice(1), PINES]) {
    const shape = size === PINES ? "pines" : size.shape;
    const { used, tensor } = await inPage("peakMegabytes", { shape });
    const hirls = (await inPage("peakMegabytes", { shape, size })).used;
    printRow(
      size === PINES ? "Indian Pines" : shape.join("×"),
      tensor,
      used,
      hirls,
      3 * tensor + 32,
    );
  }
  const marks = [100, 1100, 2100];
  const sizes = (await inPage("growth", marks)).map((size) => size.toFixed(2));
  console.log(`\nAfter ${marks.join(", ")} fits at 60×50×55: ${sizes.join(", ")} MB.`);
}

const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const page = await browser.newPage();
  // Every request is answered from disk, so no server is needed.
  await page.route("**", (route) => {
    const { pathname } = new URL(route.request().url());
    if (pathname === "/") return route.fulfill({ contentType: "text/html", body: "" });
    return route.fulfill({ path: pathname === "/peak.wasm" ? peakModule : `.${pathname}` });
  });
  await page.goto("http://bench.invalid/");
  const inPage = (name, input) =>
    page.evaluate(
      async ([name, input]) => (await import("/benches/speed/in-browser.js"))[name](input),
      [name, input],
    );
  console.log(`Chromium ${browser.version()}`);
  await printSweeps(inPage);
  await printAuto(inPage);
  await printMemory(inPage);
} finally {
  await browser.close();
}
