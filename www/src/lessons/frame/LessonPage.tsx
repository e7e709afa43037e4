import { useContext, useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { useKeys } from "../../state/keys";
import { useRoute } from "../../state/route";
import { Asking, SHOWN } from "./Asking";
import { STEP_KEY, stepOf } from "./address";
import type { Lesson } from "./lesson";
import { PartStyles } from "./Part";
import { PlaygroundLink } from "./PlaygroundLink";
import { Definitions, Prose } from "./Prose";
import { type Answer, markSeen } from "./progress";
import { Stage } from "./Stage";
import { StepNav } from "./StepNav";
import { nameOf, Syllabus } from "./syllabus";
import { useAnswer } from "./useAnswer";
import { goTo, useClicker } from "./useClicker";
import { useScene } from "./useScene";
import "./slide.css";

/** Sets the tab's title, and focuses the heading, since the link that had the focus is gone. */
function useArrival({ title }: Lesson) {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    if (window.parent === window) heading.current?.focus({ preventScroll: true });
    document.title = `${title} · blockterm`;
    return () => {
      document.title = document.title.replace(title, "Lessons");
    };
  }, [title]);
  return heading;
}

/** One step of a lesson: its words beside its figure, and the ways on from it. */
export function LessonPage({ lesson }: { lesson: Lesson }) {
  const { lessons, places } = useContext(Syllabus);
  const { params } = useRoute();
  const presenting = params.present === "1";
  const step = stepOf(lesson, params);
  const place = { lesson, step };
  const index = places.findIndex((other) => other.step === step);
  const [previous, next] = [places[index - 1], places[index + 1]];

  const heading = useArrival(lesson);
  const live = useScene(place);
  const { scene, busy, settings } = live;
  const [answer, keep] = useAnswer(nameOf(place), presenting);
  const question = step.predict ?? step.exercise;
  const held = step.predict !== undefined && !answer;

  function settle(given?: Answer) {
    keep(given);
    if (!question || !("done" in question)) return;
    if (given === SHOWN && question.solution) settings.set(question.solution);
    if (!given) goTo(place);
  }

  useLayoutEffect(() => {
    if (!presenting) markSeen(nameOf(place));
    scrollTo(0, 0);
  }, [step]);

  const done = question && "done" in question && scene && !busy && question.done(scene);
  useEffect(() => {
    if (done && !answer) settle({ given: "", right: true });
  }, [done, step]);

  const alone = !settings.shows(STEP_KEY);
  const back = () => alone || goTo(previous);
  const forward = () => alone || goTo(next);
  // In class, the first press on a question shows its answer.
  const click = () => (presenting && question && !answer ? settle(SHOWN) : forward());
  useClicker(presenting, { PageDown: click, PageUp: back });
  useKeys({ ArrowLeft: back, ArrowRight: click, ...(scene && !held && step.keys?.(scene)) });

  const playground = scene && !held && step.playground && (
    <PlaygroundLink {...step.playground(scene)} />
  );
  return (
    <article class={`slide lesson-${lesson.name}`}>
      <PartStyles parts={lesson.parts} lit={scene?.lit} />
      <header>
        <p class="hint">
          <a href="#/lessons">Lessons</a> · {lessons.indexOf(lesson) + 1}. {lesson.title}
        </p>
        <h1 ref={heading} tabIndex={-1}>
          {lesson.question}
        </h1>
      </header>
      <div class="slide-words">
        <h2 aria-live="polite">{step.title}</h2>
        <div key={step.id} class="telling">
          {step.text && <Prose text={step.text} />}
          {step.defines && <Definitions of={step.defines} />}
          {question && (
            <Asking
              kind={step.predict ? "Predict" : "Exercise"}
              {...{ question, answer, settle }}
            />
          )}
        </div>
      </div>
      <Stage {...{ step, live, held }} />
      {alone ? playground : <StepNav {...{ place, previous, next }}>{playground}</StepNav>}
    </article>
  );
}
