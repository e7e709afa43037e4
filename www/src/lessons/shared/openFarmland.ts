import { load } from "../../engine/stored";
import type { Tensor } from "../../engine/types";
import { centred } from "./farmland";
import { openPatch } from "./patch";

let farmland: Tensor | undefined;

/** Downloads the photograph, once. */
export async function openFarmland(signal: AbortSignal): Promise<Tensor> {
  farmland ??= centred(await load((await openPatch(signal)).tensor));
  return farmland;
}
