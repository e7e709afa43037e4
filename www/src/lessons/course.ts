import { FOUNDATIONS } from "./foundations";
import type { Chapter } from "./frame/lesson";

/** In teaching order. */
export const COURSE: Chapter[] = [...FOUNDATIONS];
