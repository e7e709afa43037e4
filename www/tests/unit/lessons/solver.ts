import { readFileSync } from "node:fs";
import { runOn } from "../../../src/engine/stepping";
import type { Solver } from "../../../src/lessons/shared/solver";
import type { Table, Values } from "../../../src/state/fields";
import { decode } from "../../../src/state/link";
import * as wasm from "../../../wasm/blockterm.js";

wasm.initSync({
  module: readFileSync(new URL("../../../wasm/blockterm_bg.wasm", import.meta.url)),
});

/** The page's own wasm, called directly: a study awaits every answer, so it needs no worker. */
export const solver = { ...wasm, run: runOn(wasm) } as unknown as Solver;

/** A lesson's opening settings, with `changes`. */
export const settingsOf = <T extends Table>(
  table: T,
  changes: Partial<Values<T>> = {},
): Values<T> => ({
  ...decode(table, {}),
  ...changes,
});
