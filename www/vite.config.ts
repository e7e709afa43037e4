import { rename, rm } from "node:fs/promises";
import type { Plugin } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";
import { defineConfig } from "vitest/config";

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

export default defineConfig(({ mode }) => ({
  base: "./",
  // Routes live after the "#", so a missing file is an error, as on any static server.
  appType: "mpa",
  server: { fs: { allow: [".."] } },
  test: { include: ["tests/unit/**/*.test.ts"] },
  ...(mode === "offline" && {
    plugins: [oneFile, viteSingleFile()],
    publicDir: false,
    build: { outDir: OFFLINE_DIR },
  }),
}));
