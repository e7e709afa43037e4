export type * from "../../../src/wasm/files";
export type * from "../../../src/wasm/synthetic";
export type * from "../../../src/wasm/types";
