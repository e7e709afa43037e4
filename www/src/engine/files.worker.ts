import init, * as wasm from "../../../pkg/blockterm.js";
import { readTensor } from "./cube";
import { serve } from "./serve";

const api = { ...wasm, readTensor };

export type FilesApi = typeof api;

serve(api, init());
