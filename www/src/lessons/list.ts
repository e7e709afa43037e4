import type { ComponentType } from "preact";

export interface LessonEntry {
  /** The end of its address, and the name of its folder. Links hold it, so it never changes. */
  name: string;
  title: string;
  question: string;
}

/** In teaching order. */
export const LESSONS: LessonEntry[] = [
  {
    name: "rank",
    title: "From matrices to tensors",
    question: "What is the rank of a stack of matrices?",
  },
  { name: "blocks", title: "Blocks", question: "Can pictures be unmixed from their blends?" },
  {
    name: "terms",
    title: "Blocks against rank-one terms",
    question: "Why not just use rank-one terms?",
  },
  {
    name: "pruning",
    title: "Guessing too high",
    question: "What happens when we guess the ranks too high?",
  },
  { name: "penalty", title: "Choosing λ", question: "How hard should the solver prune?" },
  { name: "noise", title: "The noise edge", question: "How much rank can noise hide?" },
  { name: "uniqueness", title: "Uniqueness", question: "When is there only one answer?" },
  { name: "strange", title: "Tensor rank is strange", question: "Can a best fit fail to exist?" },
  { name: "signals", title: "Separating signals", question: "How do mixed sounds become blocks?" },
  {
    name: "denoising",
    title: "De-noising",
    question: "Can blocks take the noise out of a real image?",
  },
];

const modules = import.meta.glob<{ Lesson: ComponentType }>("./*/Lesson.tsx");

/** Fetches a lesson when it is first opened. */
export const loaderOf = ({ name }: LessonEntry) => modules[`./${name}/Lesson.tsx`];
