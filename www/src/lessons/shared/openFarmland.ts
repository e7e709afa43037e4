import { load } from "../../engine/stored";
import type { Tensor } from "../../engine/types";
import { openPatch } from "../denoising/patch";
import { centred } from "./farmland";

let farmland: Tensor | undefined;

/** Downloads the photograph, once. */
export async function openFarmland(signal: AbortSignal): Promise<Tensor> {
  farmland ??= centred(await load((await openPatch(signal)).tensor));
  return farmland;
}
