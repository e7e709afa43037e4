import { expect, test, vi } from "vitest";
import type { Lesson, Scene } from "../../../src/lessons/frame/lesson";
import { centred } from "../../../src/lessons/shared/farmland";
import type { Table } from "../../../src/state/fields";
import { syllabus } from "./course";
import { full, shipped } from "./full";
import { settingsOf, solver } from "./solver";

// The lessons' own studies run here, with the wasm in place of a worker and a download.
vi.mock("../../../src/engine/solver", () => ({ withSolver: (job: Job) => job(solver) }));
vi.mock("../../../src/engine/files", () => ({ withFiles: (job: Job) => job(full) }));
vi.mock("../../../src/lessons/shared/openFarmland", () => ({
  openFarmland: () => centred(shipped("lessons/shared/pines-patch.npy")),
}));
type Job = (api: unknown) => unknown;

async function sceneOf({ table, study }: Lesson, changes: object) {
  const values = settingsOf(table, changes);
  const result = await study?.(values, new AbortController().signal, () => {});
  return { values, result } as Scene<Table, unknown>;
}

const challenges = syllabus.lessons.flatMap((lesson) =>
  lesson.steps.flatMap(({ id, set, exercise }) =>
    exercise && "done" in exercise ? { name: `${lesson.name}/${id}`, lesson, set, exercise } : [],
  ),
);

test.each(challenges)(
  "$name opens unsolved, and its solution solves it",
  async ({ lesson, set, exercise }) => {
    expect(exercise.done(await sceneOf(lesson, { ...set }))).toBe(false);
    expect(exercise.done(await sceneOf(lesson, { ...set, ...exercise.solution }))).toBe(true);
  },
);
