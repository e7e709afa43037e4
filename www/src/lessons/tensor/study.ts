import { slider, toggle } from "../../state/fields";
import { INDICES, MODE } from "../shared/indices";
import { fromSlices } from "../shared/terms";

export const TABLE = {
  apart: slider({ label: "Pull apart", initial: 100, min: 0, max: 100, step: 5, unit: "%" }),
  mode: MODE,
  ...INDICES,
  photo: toggle({ label: "The photograph", initial: false }),
  front: slider({ label: "Slice in front", initial: 8, min: 1, max: 50, step: 1 }),
};

export const DRINKS = ["tea", "coffee", "cocoa"];
export const DAYS = ["Monday", "Tuesday", "Wednesday", "Thursday"];

/** Made-up sales, by drink, day and shop. No two are equal, so a number names its place. */
// biome-ignore format: one slice to a line
export const SALES = fromSlices(
  [[12, 15, 11, 18], [34, 29, 38, 41], [5, 8, 3, 9]],
  [[21, 17, 24, 19], [45, 52, 47, 58], [13, 7, 16, 10]],
  [[31, 36, 27, 33], [22, 26, 20, 28], [2, 6, 4, 14]],
);
