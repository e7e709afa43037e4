import { useMemo } from "preact/hooks";
import { useRoute } from "../../state/route";
import { useSettings } from "../../state/settings";
import { useTask } from "../../state/task";
import { isFreeForm, tableOf } from "./address";
import { usePointing } from "./Part";
import type { Place } from "./syllabus";

/** Runs a lesson's study on the settings of the link. There is no scene until its first result. */
export function useScene(place: Place) {
  const { lesson, step } = place;
  const { study, reads = Object.keys(lesson.table) } = lesson;
  const freeForm = isFreeForm(lesson, useRoute().params);
  const settings = useSettings(useMemo(() => tableOf(place, freeForm), [step, freeForm]));
  const { values } = settings;
  const pointing = usePointing(step);

  const inputs = JSON.stringify(reads.map((key) => lesson.table[key]?.format(values[key])));
  const { value, pending, error, retry } = useTask<{ inputs: string; result: unknown }>(
    study &&
      (async (signal, report) => ({
        inputs,
        result: await study(values, signal, (result) => report({ inputs, result })),
      })),
    [inputs],
  );
  const stale = value !== undefined && value.inputs !== inputs;
  return {
    scene: value || !study ? { values, settings, result: value?.result, ...pointing } : undefined,
    /** The result is still that of other settings. */
    stale,
    busy: pending || stale,
    failure: { error, retry },
    settings,
  };
}

export type Live = ReturnType<typeof useScene>;
