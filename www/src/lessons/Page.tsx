import type { PageProps } from "../state/route";
import { COURSE } from "./course";
import { Contents } from "./frame/Contents";
import { Glossary } from "./frame/Glossary";
import { LessonPage } from "./frame/LessonPage";
import { OldLessonPage } from "./frame/OldLessonPage";
import { Syllabus, syllabusOf } from "./frame/syllabus";
import { LESSONS } from "./list";
import "./frame/frame.css";
import "./frame/presenting.css";

const SYLLABUS = syllabusOf(COURSE);

function Body({ subpath }: PageProps) {
  if (subpath === "glossary") return <Glossary />;
  const lesson = SYLLABUS.lessons.find(({ name }) => name === subpath);
  const old = LESSONS.find(({ name }) => name === subpath);
  if (!lesson && old) return <OldLessonPage key={subpath} lesson={old} />;
  return lesson ? <LessonPage key={subpath} lesson={lesson} /> : <Contents unknown={subpath} />;
}

export function Page({ subpath }: PageProps) {
  return (
    <Syllabus.Provider value={SYLLABUS}>
      <Body subpath={subpath} />
    </Syllabus.Provider>
  );
}
