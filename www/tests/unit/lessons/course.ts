import { vi } from "vitest";

// The lessons read the address and the theme as they load. Nothing here draws them.
vi.stubGlobal("location", { hash: "" });
vi.stubGlobal("addEventListener", () => {});
vi.stubGlobal("matchMedia", () => ({ matches: false, addEventListener() {} }));
vi.stubGlobal("document", { documentElement: { dataset: {} }, compatMode: "CSS1Compat" });

const { COURSE } = await import("../../../src/lessons/course");
const { nameOf, syllabusOf } = await import("../../../src/lessons/frame/syllabus");

export const syllabus = syllabusOf(COURSE);

/** The answer that the step called "lesson/step" takes to be right. */
export function answerAt(name: string) {
  const { step } = syllabus.places.find((place) => nameOf(place) === name) ?? {};
  const question = step?.predict ?? step?.exercise;
  if (!question || !("answer" in question)) throw new Error(`${name} asks for no answer.`);
  return question.answer;
}
