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
    name: "denoising",
    title: "De-noising",
    question: "Can blocks take the noise out of a real image?",
  },
];

const modules = import.meta.glob<{ Lesson: ComponentType }>("./*/Lesson.tsx");

/** Fetches a lesson when it is first opened. */
export const loaderOf = ({ name }: LessonEntry) => modules[`./${name}/Lesson.tsx`];
