import { numberIn } from "../../state/fields";

interface Asked {
  ask: string;
  /** A nudge after a wrong answer to an exercise. */
  hint?: string;
  /** Why the answer is right. */
  because: string;
}

/** `answer` is one of `choices`, word for word. */
interface Choice extends Asked {
  choices: string[];
  answer: string;
}

/** A typed number, which is right if it is no further than `within` from `answer`. */
interface Estimate extends Asked {
  answer: number;
  within?: number;
  unit?: string;
}

export type Question = Choice | Estimate;

const ANY = { min: -Number.MAX_VALUE, max: Number.MAX_VALUE };

/** Reads "0.5", "0,5", "1/2" and "50%", the last as 50. */
export function numberOf(text: string): number | undefined {
  const [top, bottom, ...rest] = text
    .replace(/%\s*$/, "")
    .replace(/,(?=\d{3}\b)(?<!\b0,)/g, "")
    .replace(",", ".")
    .split("/")
    .map((part) => numberIn(ANY, part, false) ?? Number.NaN);
  const value = (top ?? Number.NaN) / (bottom ?? 1);
  return rest.length === 0 && Number.isFinite(value) ? value : undefined;
}

export function isRight(question: Question, given: string): boolean {
  if ("choices" in question) return given === question.answer;
  return Math.abs((numberOf(given) ?? Infinity) - question.answer) <= (question.within ?? 0);
}
