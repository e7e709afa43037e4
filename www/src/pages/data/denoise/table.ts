import { blockColour } from "../../../charts/theme";
import type { DenoiseOptions } from "../../../engine/restoration";
import type { Method, Options } from "../../../engine/types";
import { METHODS } from "../../../run/methods";
import { SOLVER } from "../../../run/table";
import { ceiling, choice, seed, slider, toggle, type Values, whole } from "../../../state/fields";

/** Band 0 stands for one chosen to suit the cube, whose length no link can know. */
const band = (label: string) => whole({ label, initial: 0, min: 0, max: 10 ** 8 });

/** The keys appear in shared links, so they never change. */
export const DENOISE = {
  noise: toggle({ label: "Add noise", initial: true }),
  snr: slider({ label: "Signal to noise", initial: 5, min: -10, max: 40, step: 1, unit: "dB" }),
  seed: seed("Noise seed", 1),
  fault: choice({
    label: "Further fault",
    initial: "none",
    options: {
      none: "None",
      uneven: "Uneven bands",
      spikes: "5% dead or hot",
      stripes: "Stripes",
      holes: "30% missing",
    },
  }),
  pca: toggle({ label: "Compare with truncated PCA", initial: true }),
  auto: toggle({ label: "Compare with Auto", initial: true }),
  nonnegative: toggle({ label: "Unmix: nothing below zero", initial: false }),
  materials: ceiling({ label: "Most materials", initial: Infinity, min: 1, max: 100 }),
  hirls: toggle({ label: "Compare with HIRLS", initial: true }),
  agl: toggle({ label: "Compare with AGL", initial: true }),
  blocks: SOLVER.blocks,
  columns: { ...SOLVER.columns, initial: 20 },
  sweeps: { ...SOLVER.sweeps, initial: 40 },
  manual: toggle({ label: "Set their penalties by hand", initial: false }),
  lambda: { ...SOLVER.lambda, label: "λ of HIRLS" },
  gamma: { ...SOLVER.lambda, label: "γ of AGL" },
  red: band("Red band"),
  green: band("Green band"),
  blue: band("Blue band"),
  show: choice({
    label: "Blocks and export of",
    initial: "auto",
    options: { auto: "Auto", hirls: "HIRLS", agl: "AGL" },
  }),
};

export type DenoiseValues = Values<typeof DENOISE>;

/** A method in the comparison: a fit of blocks, or a call of `denoise`. */
export type Entrant = { label: string; colour: string } & (
  | { fitting: Options & { method: Method } }
  | { cleaning: DenoiseOptions }
);

const PATCHES: Entrant = { label: "Denoise", colour: blockColour(4), cleaning: {} };
const PCA: Entrant = {
  ...{ label: "Truncated PCA", colour: blockColour(6) },
  cleaning: { method: "pca", noise: "white" },
};

/** Denoise, and then each rival that was asked for. */
export function entrantsOf(values: DenoiseValues): Entrant[] {
  const { nonnegative, materials, blocks, columns, sweeps, manual } = values;
  const unmixing = nonnegative && {
    nonnegative,
    ...(materials < Infinity && { maxBlocks: materials }),
  };
  const start = { maxBlocks: blocks, maxRank: columns, maxIterations: sweeps, ...unmixing };
  const penalty = { hirls: values.lambda, agl: values.gamma };
  const optionsOf = (method: "auto" | "hirls" | "agl") =>
    method === "auto" ? unmixing : { ...start, ...(manual && { lambda: penalty[method] }) };
  const fits = (["auto", "hirls", "agl"] as const)
    .filter((method) => values[method])
    .map((method) => ({ ...METHODS[method], fitting: { method, ...optionsOf(method) } }));
  return [PATCHES, ...(values.pca ? [PCA] : []), ...fits];
}

export const CHANNELS = ["red", "green", "blue"] as const;

/** On a 400 to 2500 nm sensor: short-wave infrared, near infrared and red, so that plants are green. */
const USUAL_PLACE = { red: 0.7, green: 0.25, blue: 0.13 };

/** The band of each channel, counted from 0. */
export function bandsFor(count: number, chosen: Partial<DenoiseValues> = {}): number[] {
  return CHANNELS.map((channel, n) => {
    const usual =
      count <= 8
        ? Math.max(0, Math.min(count, 3) - 1 - n)
        : Math.floor(USUAL_PLACE[channel] * count);
    const wanted = chosen[channel] ?? 0;
    return wanted >= 1 && wanted <= count ? wanted - 1 : usual;
  });
}
