import type { PageProps } from "../state/route";
import { COURSE } from "./course";
import { Contents } from "./frame/Contents";
import { Glossary } from "./frame/Glossary";
import { LessonPage } from "./frame/LessonPage";
import { Syllabus, syllabusOf } from "./frame/syllabus";

const SYLLABUS = syllabusOf(COURSE);

function Body({ subpath }: PageProps) {
  if (subpath === "glossary") return <Glossary />;
  const lesson = SYLLABUS.lessons.find(({ name }) => name === subpath);
  return lesson ? <LessonPage key={subpath} lesson={lesson} /> : <Contents unknown={subpath} />;
}

export function Page({ subpath }: PageProps) {
  return (
    <Syllabus.Provider value={SYLLABUS}>
      <Body subpath={subpath} />
    </Syllabus.Provider>
  );
}
