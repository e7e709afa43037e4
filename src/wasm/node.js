// The npm package's entry for Node, which cannot fetch a file: init() reads the module from disk.
import { readFileSync } from "node:fs";
import init from "./blockterm.js";

export * from "./blockterm.js";

export default (options) =>
  init(options ?? { module_or_path: readFileSync(new URL("blockterm_bg.wasm", import.meta.url)) });
