// What a student has seen and answered. It is kept in this browser, and goes nowhere else.
import { withStorage } from "../../state/storage";
import { createStore } from "../../state/store";

const PROGRESS_KEY = "blockterm-progress";
/** Raise this only when a field changes its meaning, and go on reading the older versions. */
const VERSION = 1;

export interface Answer {
  /** The choice or the number as it was entered. Empty where the answer was only shown. */
  given: string;
  right: boolean;
}

/** A step is named "lesson/step". */
export interface Progress {
  /** The steps that have been opened, the latest last. */
  seen: string[];
  answers: Record<string, Answer>;
}

const NONE: Progress = { seen: [], answers: {} };

const isAnswer = (value: unknown): value is Answer =>
  typeof Object(value).given === "string" && typeof Object(value).right === "boolean";

function fieldsOf(text?: string | null): Record<string, unknown> {
  try {
    return Object(JSON.parse(text ?? ""));
  } catch {
    return {};
  }
}

/** What can be read of saved progress. A damaged part is dropped, and the rest is kept. */
function parseProgress(text?: string | null): Progress {
  const { version, seen, answers } = fieldsOf(text);
  if (version !== VERSION) return NONE;
  return {
    seen: Array.isArray(seen) ? seen.filter((step) => typeof step === "string") : [],
    answers: Object.fromEntries(
      Object.entries(Object(answers)).flatMap(([step, it]) => (isAnswer(it) ? [[step, it]] : [])),
    ),
  };
}

const saved = () => withStorage((storage) => storage.getItem(PROGRESS_KEY));

/** Where storage is blocked or full, this lasts for the visit. */
export const progress = createStore(parseProgress(saved()));

// Another tab's work would otherwise be overwritten by this one's.
addEventListener("storage", ({ key }) => {
  if (key === PROGRESS_KEY || key === null) progress.set(parseProgress(saved()));
});

function record(change: Partial<Progress>): void {
  progress.set({ ...progress.get(), ...change });
  // An old offline copy must not wipe what a later release has saved.
  if (Number(fieldsOf(saved()).version) > VERSION) return;
  const text = JSON.stringify({ version: VERSION, ...progress.get() });
  withStorage((storage) => storage.setItem(PROGRESS_KEY, text));
}

export function markSeen(step: string): void {
  record({ seen: [...progress.get().seen.filter((other) => other !== step), step] });
}

/** Without an answer, the question will be asked again. */
export function saveAnswer(step: string, answer?: Answer): void {
  const { [step]: _, ...others } = progress.get().answers;
  record({ answers: answer ? { ...others, [step]: answer } : others });
}

export const forgetProgress = (): void => record(NONE);
