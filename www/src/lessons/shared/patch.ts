import { fetchShipped } from "../../engine/shipped";
import { datasetOfExample } from "../../pages/data/dataset";
import { imageAxes } from "../../pages/data/examples/examples";
import ALL_WAVELENGTHS from "../../pages/data/examples/pines-wavelengths.json";
import PATCH_URL from "./pines-patch.npy?url";

export const WAVELENGTHS = ALL_WAVELENGTHS.filter((_, band) => band % 4 === 0);

/** Part of Indian Pines in every fourth band: quick to fit, and small enough to work offline. */
const PATCH = {
  title: "Indian Pines",
  axes: imageAxes(WAVELENGTHS),
  download: (signal: AbortSignal) => fetchShipped("pines-patch.npy", PATCH_URL, signal),
};

export const openPatch = (signal: AbortSignal) => datasetOfExample(PATCH, signal);
