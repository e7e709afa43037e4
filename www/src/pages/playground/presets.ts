import { SCENARIO_RANKS, SCENARIO_SHAPE, SCENARIO_SNR } from "../../run/scenarios";
import { OPENING } from "../../state/link";
import { PLAYGROUND, type PlaygroundValues } from "./table";

const PLAIN = {
  data: "synthetic",
  noise: "white",
  fading: 0,
  missing: 0,
  noiseless: false,
  complex: false,
  nonnegative: false,
} as const;

const SMALL = { ...PLAIN, shape: SCENARIO_SHAPE, snr: SCENARIO_SNR };
const MEDIUM = { ...PLAIN, shape: [30, 30, 20], ranks: [4, 3, 2], snr: 15 };

interface Preset {
  name: string;
  values: Partial<PlaygroundValues>;
}

export const PRESETS = {
  pictures: {
    name: "Four pictures",
    values: { ...PLAIN, data: "pictures", snr: Number(OPENING.params.snr) },
  },
  table: {
    name: "Paper: Table I",
    values: { ...PLAIN, shape: PLAYGROUND.shape.initial, ranks: PLAYGROUND.ranks.initial, snr: 10 },
  },
  scenario1: { name: "Paper: Scenario I", values: { ...SMALL, ranks: SCENARIO_RANKS[1] } },
  scenario2: { name: "Paper: Scenario II", values: { ...SMALL, ranks: SCENARIO_RANKS[2] } },
  tiny: { name: "Tiny", values: { ...PLAIN, shape: [8, 8, 5], ranks: [2, 1], snr: 25 } },
  spikes: { name: "Spiky noise", values: { ...MEDIUM, noise: "spikes" } },
  fading: { name: "Fading columns", values: { ...MEDIUM, ranks: [8, 6], fading: 30, snr: 30 } },
  holes: { name: "Half missing", values: { ...MEDIUM, missing: 50 } },
  complex: { name: "Complex", values: { ...MEDIUM, complex: true } },
  nonnegative: { name: "Non-negative", values: { ...MEDIUM, nonnegative: true } },
  pines: { name: "Indian Pines", values: { data: "pines", nonnegative: false } },
  file: { name: "Your own .npy", values: { data: "file" } },
} satisfies Record<string, Preset>;

export type PresetName = keyof typeof PRESETS;

/** The preset that these settings amount to, if any. */
export function presetOf(values: PlaygroundValues): PresetName | undefined {
  if (values.data !== "synthetic") return values.data;
  const matches = (preset: Preset) =>
    Object.entries(preset.values).every(
      ([key, value]) => String(values[key as keyof PlaygroundValues]) === String(value),
    );
  return (Object.keys(PRESETS) as PresetName[]).find((name) => matches(PRESETS[name]));
}
