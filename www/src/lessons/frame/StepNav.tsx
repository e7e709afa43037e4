import type { ComponentChildren } from "preact";
import { Icon } from "../../controls/Icon";
import { useRoute } from "../../state/route";
import { useStore } from "../../state/store";
import { addressOf } from "./address";
import { progress } from "./progress";
import { nameOf, type Place } from "./syllabus";

interface StepNavProps {
  place: Place;
  previous?: Place;
  next?: Place;
  /** Set between the steps and the way on. */
  children: ComponentChildren;
}

/** The way back, a dot for each step of the lesson, and the way on. */
export function StepNav({ place: { lesson, step }, previous, next, children }: StepNavProps) {
  const link = useRoute();
  const { seen } = useStore(progress);
  const onward = next?.lesson === lesson ? "Next" : next ? `Next: ${next.lesson.title}` : "The end";
  return (
    <nav class="step-nav" aria-label="Steps">
      <a class="button" rel="prev" href={previous ? addressOf(previous, link) : "#/lessons"}>
        <Icon name="back" /> Back
      </a>
      <ol>
        {lesson.steps.map((other, n) => (
          <li key={other.id}>
            <a
              href={addressOf({ lesson, step: other }, link)}
              class={seen.includes(nameOf({ lesson, step: other })) ? "seen" : undefined}
              title={other.title}
              aria-label={`Step ${n + 1}: ${other.title}`}
              aria-current={other === step ? "step" : undefined}
            >
              {n + 1}
            </a>
          </li>
        ))}
      </ol>
      {children}
      <a class="button primary" rel="next" href={next ? addressOf(next, link) : "#/lessons"}>
        {onward} <Icon name="forward" />
      </a>
    </nav>
  );
}
