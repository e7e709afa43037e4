import init, * as wasm from "../../../pkg/blockterm.js";
import * as arrays from "./arrays";
import { readTensor } from "./cube";
import * as ladder from "./ladder";
import * as rank from "./rank";
import * as restoration from "./restoration";
import { serve } from "./serve";

const api = { ...wasm, ...arrays, ...ladder, ...rank, ...restoration, readTensor };

export type FilesApi = typeof api;

serve(api, init());
