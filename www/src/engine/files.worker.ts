import init, * as wasm from "../../../pkg/blockterm.js";
import * as arrays from "./arrays";
import { readTensor } from "./cube";
import * as restoration from "./restoration";
import { serve } from "./serve";

const api = { ...wasm, ...arrays, ...restoration, readTensor };

export type FilesApi = typeof api;

serve(api, init());
