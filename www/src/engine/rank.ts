// The files worker's side of the Rank lab.
import {
  type RankOptions,
  RankSearch,
  type RankState,
  type TensorRank,
} from "../../../pkg/blockterm.js";
import { own, stepped } from "./stepped";
import type { Tensor } from "./types";

export type { NumberField, TensorRank } from "../../../pkg/blockterm.js";

/** `best` comes with the first step, and with each that finds fewer terms. */
export type RankStep = RankState & { best?: TensorRank };

/** `tensorRank`, reporting each step. Run it with `follow`. */
export const searchRank = stepped(function* (
  tensor: Tensor,
  options: RankOptions,
): Generator<RankStep, TensorRank> {
  const search = own(new RankSearch(tensor, options));
  let upper: number | undefined;
  for (let state = search.state(); !state.done; state = search.step()) {
    yield state.upper === upper ? state : { ...state, best: search.result() };
    upper = state.upper;
  }
  return search.result();
});
