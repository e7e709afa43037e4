import { rename, rm } from "node:fs/promises";
import subsetFont from "subset-font";
import { defineConfig, type Plugin } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";
import { OLDEST_BROWSERS } from "./src/state/browsers.ts";

const OFFLINE_DIR = "dist/offline";

/** A page opened from disk may not load a worker's file, so each worker travels inside the page. */
const oneFile: Plugin = {
  name: "one-file",
  enforce: "pre",
  resolveId(id, importer) {
    return id.endsWith("?worker") ? this.resolve(`${id}&inline`, importer) : null;
  },
  async writeBundle() {
    await rename(`${OFFLINE_DIR}/index.html`, "dist/blockterm.html");
    await rm(OFFLINE_DIR, { recursive: true });
  },
};

const ASCII = String.fromCharCode(...Array.from({ length: 95 }, (_, n) => 32 + n));
/** The site's own text never has these, and they are among the largest. */
const RARE = /[#$&@\\^`~]/g;

/** Halves the text font, for the first load's sake. Other letters fall back to the system's. */
const leanFont: Plugin = {
  name: "lean-font",
  async generateBundle(_, bundle) {
    for (const file of Object.values(bundle)) {
      if (file.type !== "asset" || !file.fileName.includes("source-sans")) continue;
      const options = {
        targetFormat: "woff2" as const,
        keepFeatures: ["kern", "tnum"],
        noHinting: true,
        variationAxes: { wght: { min: 400, max: 600, default: 400 } },
      };
      file.source = await subsetFont(
        Buffer.from(file.source),
        `${ASCII.replace(RARE, "")}\u00a0×÷−–·…°’“”`,
        options,
      );
    }
  },
};

const LATER_PAGES = /src\/(lessons|pages\/(?!playground))/;

/** d3-array is one module, so what any page uses of it would join the first load. Later pages get a copy. */
const splitD3: Plugin = {
  name: "split-d3",
  apply: "build",
  enforce: "pre",
  resolveId: {
    filter: { id: /^d3-array$/ },
    async handler(id, importer = "") {
      const found = LATER_PAGES.test(importer) && (await this.resolve(id, importer));
      return found ? { ...found, id: `${found.id}?later` } : null;
    },
  },
};

/** The early site is built before the package, which its workers therefore fetch when they start. */
const laterPackage: Plugin = {
  name: "later-package",
  enforce: "pre",
  resolveId: {
    filter: { id: /pkg\/blockterm\.js$/ },
    handler: () => ({ id: "/pkg/blockterm.js", external: "absolute" }),
  },
};

const BUILD = {
  target: OLDEST_BROWSERS.map((browser) => browser.toLowerCase().replace(" ", "")),
  modulePreload: { polyfill: false },
};

export default defineConfig(({ mode }) => ({
  base: "./",
  // Routes live after the "#", so a missing file is an error, as on any static server.
  appType: "mpa",
  server: { fs: { allow: [".."] } },
  plugins: [leanFont, splitD3],
  build: BUILD,
  ...(mode === "early" && { worker: { format: "es" as const, plugins: () => [laterPackage] } }),
  ...(mode === "offline" && {
    plugins: [oneFile, viteSingleFile()],
    publicDir: false,
    build: { ...BUILD, outDir: OFFLINE_DIR },
  }),
}));
