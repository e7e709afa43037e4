import type { Chapter } from "./frame/lesson";
import { kruskal } from "./kruskal/lesson";
import { outer } from "./outer/lesson";
import { peeling } from "./peeling/lesson";
import { rank } from "./rank/lesson";
import { strange } from "./strange/lesson";
import { strassen } from "./strassen/lesson";
import { tensor } from "./tensor/lesson";
import { typical } from "./typical/lesson";
import { unfoldings } from "./unfoldings/lesson";

/** The first two parts of the course, on tensors in general. */
export const FOUNDATIONS: Chapter[] = [
  { title: "Tensors", lessons: [tensor, outer, rank, unfoldings] },
  { title: "Surprises", lessons: [kruskal, peeling, typical, strange, strassen] },
];
