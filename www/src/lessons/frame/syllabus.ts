import { createContext } from "preact";
import type { Chapter, Lesson, Step } from "./lesson";

/** One step of one lesson. */
export interface Place {
  lesson: Lesson;
  step: Step;
}

/** The course laid end to end, with each term's definition and the place that gives it. */
export function syllabusOf(chapters: Chapter[]) {
  const lessons = chapters.flatMap(({ lessons }) => lessons);
  const places = lessons.flatMap((lesson) => lesson.steps.map((step) => ({ lesson, step })));
  const glossary = new Map(
    places.flatMap((place) =>
      Object.entries(place.step.defines ?? {}).map(([term, means]) => [term, { ...place, means }]),
    ),
  );
  return { chapters, lessons, places, glossary };
}

export const Syllabus = createContext(syllabusOf([]));

/** How saved progress names a place. */
export const nameOf = ({ lesson, step }: Place): string => `${lesson.name}/${step.id}`;
