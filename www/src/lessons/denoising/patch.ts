import { fetchShipped } from "../../engine/shipped";
import { type Dataset, datasetOf } from "../../pages/data/dataset";
import { type Draft, firstDraft } from "../../pages/data/drafts";
import { imageAxes, openExample } from "../../pages/data/examples/examples";
import WAVELENGTHS from "../../pages/data/examples/pines-wavelengths.json";
import PATCH_URL from "./pines-patch.npy?url";

/** Part of Indian Pines in every fourth band: quick to fit, and small enough to work offline. */
const PATCH = {
  title: "Indian Pines",
  axes: imageAxes(WAVELENGTHS.filter((_, band) => band % 4 === 0)),
  download: (signal: AbortSignal) => fetchShipped("pines-patch.npy", PATCH_URL, signal),
};

let draft: Draft | undefined;

export async function openPatch(signal: AbortSignal): Promise<Dataset> {
  draft ??= firstDraft(PATCH.title, await openExample(PATCH, signal));
  return datasetOf(draft, signal);
}
