import { blocks } from "./blocks/lesson";
import { chemistry } from "./chemistry/lesson";
import { denoising } from "./denoising/lesson";
import { FOUNDATIONS } from "./foundations";
import type { Chapter } from "./frame/lesson";
import { noise } from "./noise/lesson";
import { penalty } from "./penalty/lesson";
import { pruning } from "./pruning/lesson";
import { signals } from "./signals/lesson";
import { terms } from "./terms/lesson";
import { uniqueness } from "./uniqueness/lesson";

/** In teaching order. */
export const COURSE: Chapter[] = [
  ...FOUNDATIONS,
  { title: "Blocks", lessons: [blocks, terms, uniqueness] },
  { title: "Finding the ranks", lessons: [pruning, penalty, noise] },
  { title: "Real data", lessons: [chemistry, signals, denoising] },
];
