import { useContext } from "preact/hooks";
import { addressOf } from "./address";
import { Line } from "./Prose";
import { Syllabus } from "./syllabus";
import "./contents.css";

/** Terms with their definitions. With `sources`, each links to the step that introduces it. */
export function Definitions({ terms, sources }: { terms: string[]; sources?: boolean }) {
  const { glossary } = useContext(Syllabus);
  return (
    <dl class="definitions">
      {terms.flatMap((term) => {
        const entry = glossary.get(term);
        if (!entry) return [];
        return (
          <div key={term}>
            <dt>{term}</dt>{" "}
            <dd>
              <Line text={entry.means} />{" "}
              {sources && <a href={addressOf(entry)}>See “{entry.lesson.title}”.</a>}
            </dd>
          </div>
        );
      })}
    </dl>
  );
}

export function Glossary() {
  const terms = [...useContext(Syllabus).glossary.keys()].sort(new Intl.Collator("en").compare);
  return (
    <div class="contents glossary">
      <p class="hint">
        <a href="#/lessons">Lessons</a>
      </p>
      <h1>Glossary</h1>
      <Definitions terms={terms} sources />
    </div>
  );
}
