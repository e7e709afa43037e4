import { PROBLEM, SOLVER } from "../../run/table";
import { choice, type Values } from "../../state/fields";
import type { Settings } from "../../state/settings";

/** The Playground's settings. The keys appear in shared links, so they never change. */
export const PLAYGROUND = {
  data: choice({
    label: "Example",
    initial: "synthetic",
    options: {
      pictures: "Pictures",
      synthetic: "Random blocks",
      pines: "Indian Pines",
      file: "Your file",
    },
  }),
  ...PROBLEM,
  ...SOLVER,
};

export type PlaygroundValues = Values<typeof PLAYGROUND>;
export type PlaygroundSettings = Settings<typeof PLAYGROUND>;
