import { useEffect, useRef } from "preact/hooks";
import { Icon } from "../../controls/Icon";
import { Notice } from "../../controls/Notice";
import { returnTo } from "../../state/route";
import { useTask } from "../../state/task";
import { LESSONS, type LessonEntry, loaderOf } from "../list";

function Neighbour({ lesson, rel }: { lesson?: LessonEntry; rel: "prev" | "next" }) {
  if (!lesson) return <span />;
  return (
    <a class="button" rel={rel} href={returnTo(`lessons/${lesson.name}`)}>
      <Icon name={rel === "prev" ? "back" : "forward"} />
      {rel === "prev" ? "Previous" : "Next"}: {lesson.title}
    </a>
  );
}

/** A lesson's question, its body once loaded, and the ways on from it. */
export function OldLessonPage({ lesson }: { lesson: LessonEntry }) {
  const place = LESSONS.indexOf(lesson);
  const { value: loaded, error } = useTask(loaderOf(lesson), [lesson]);
  const heading = useRef<HTMLHeadingElement>(null);
  // The link that led here is gone, so the keyboard and a screen reader start again at the top.
  useEffect(() => {
    if (window.parent === window) heading.current?.focus({ preventScroll: true });
    document.title = `${lesson.title} · blockterm`;
    return () => {
      document.title = document.title.replace(lesson.title, "Lessons");
    };
  }, [lesson]);

  return (
    <article class={`lesson lesson-${lesson.name}`}>
      <header>
        <p class="hint">
          <a href="#/lessons">Lessons</a> · {place + 1} of {LESSONS.length} · {lesson.title}
        </p>
        <h1 ref={heading} tabIndex={-1}>
          {lesson.question}
        </h1>
      </header>
      {error && <Notice retry={() => location.reload()}>This lesson could not be loaded.</Notice>}
      {loaded && <loaded.Lesson />}
      {(loaded || error) && (
        <nav aria-label="Lessons">
          <Neighbour lesson={LESSONS[place - 1]} rel="prev" />
          <Neighbour lesson={LESSONS[place + 1]} rel="next" />
        </nav>
      )}
    </article>
  );
}
