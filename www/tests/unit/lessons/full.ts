import { readFileSync } from "node:fs";
import * as wasm from "../../../../pkg/blockterm.js";
import type { Shape, Tensor } from "../../../src/engine/types";

wasm.initSync({
  module: readFileSync(new URL("../../../../pkg/blockterm_bg.wasm", import.meta.url)),
});

/** The full module, which also reads files and de-noises. */
export const full = wasm;

/** The tensor in a file that ships with the site, by its path within `src`. */
export function shipped(path: string): Tensor {
  const bytes = readFileSync(new URL(`../../../src/${path}`, import.meta.url));
  const [{ shape, data }] = wasm.read([{ name: path, bytes }]);
  return { shape: shape as Shape, data };
}
