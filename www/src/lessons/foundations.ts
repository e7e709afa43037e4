import type { Chapter } from "./frame/lesson";

/** The first two parts of the course, on tensors in general. */
export const FOUNDATIONS: Chapter[] = [];
