import init, * as wasm from "../../../pkg/blockterm.js";
import { serve } from "./serve";

const api = { ...wasm };

export type FilesApi = typeof api;

serve(api, init());
