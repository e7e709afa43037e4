import type { PageProps } from "../state/route";
import { Contents } from "./frame/Contents";
import { LessonPage } from "./frame/LessonPage";
import { LESSONS } from "./list";
import "./frame/frame.css";
import "./frame/presenting.css";

export function Page({ subpath }: PageProps) {
  const lesson = LESSONS.find(({ name }) => name === subpath);
  return lesson ? <LessonPage key={subpath} lesson={lesson} /> : <Contents unknown={subpath} />;
}
