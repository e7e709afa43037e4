import { OFFLINE } from "../state/edition";
import { fetchShipped } from "./shipped";

export const PINES_CREDIT =
  "Indian Pines (AVIRIS, 1992): Baumgardner, Biehl and Landgrebe 2015, doi:10.4231/R7RX991C, CC BY 3.0.";

/** Downloads the Indian Pines cube, 8 MB, as a .npy file. */
export async function fetchPines(signal: AbortSignal): Promise<File> {
  if (OFFLINE) {
    throw new Error("Indian Pines is too large for the one-file edition. Find it on the website.");
  }
  return fetchShipped("indian-pines.npy", "data/indian-pines.npy", signal);
}
