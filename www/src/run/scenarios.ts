import type { Shape } from "../engine/types";
import { choice } from "../state/fields";

/** The paper's two small problems. */
export const SCENARIO_SHAPE: Shape = [18, 18, 10];
export const SCENARIO_SNR = 15;
export const SCENARIO_RANKS = { 1: [8, 6, 4], 2: [9, 7, 5] };

export const SCENARIO = choice({
  label: "Scenario",
  initial: "1",
  options: { "1": "I: ranks 8, 6, 4", "2": "II: ranks 9, 7, 5" },
});
