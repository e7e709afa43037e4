import { useState } from "preact/hooks";
import { useStore } from "../../state/store";
import { type Answer, progress, saveAnswer } from "./progress";

/**
 * The answer given at the step called `name`, and a way to change it. A class must not be shown
 * what its lecturer answered in rehearsal, so presenter mode neither reads answers nor saves them.
 */
export function useAnswer(name: string, presenting: boolean) {
  const { answers } = useStore(progress);
  const [inClass, setInClass] = useState<Record<string, Answer | undefined>>({});
  const settle = (answer?: Answer) =>
    presenting ? setInClass({ ...inClass, [name]: answer }) : saveAnswer(name, answer);
  return [(presenting ? inClass : answers)[name], settle] as const;
}
