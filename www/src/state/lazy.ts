import { useTask } from "./task";

/** A module that stays out of the first load until it is `wanted`. `load` must be a constant. */
export function useModule<T>(load: () => Promise<T>, wanted = true): T | undefined {
  return useTask(wanted ? load : undefined, []).value;
}
