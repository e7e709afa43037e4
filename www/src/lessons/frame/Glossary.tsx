import { useContext } from "preact/hooks";
import { addressOf } from "./address";
import { Line } from "./Prose";
import { Syllabus } from "./syllabus";
import "./contents.css";

/** Every term of the course, each with a link to the step that introduces it. */
export function Glossary() {
  const { glossary, lessons } = useContext(Syllabus);
  const entries = [...glossary].sort(([a], [b]) => a.localeCompare(b, "en"));
  return (
    <div class="contents glossary">
      <p class="hint">
        <a href="#/lessons">Lessons</a>
      </p>
      <h1>Glossary</h1>
      <p>Every term that the course defines, and the lesson in which it first appears.</p>
      <dl>
        {entries.map(([term, entry]) => (
          <div key={term}>
            <dt>{term}</dt>
            <dd>
              <Line text={entry.means} />
            </dd>
            <dd class="hint">
              <a href={addressOf(entry)}>
                {lessons.indexOf(entry.lesson) + 1}. {entry.lesson.title}
              </a>
            </dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
