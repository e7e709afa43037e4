import { formatLink, type Link, OPENING, type Params, parseLink, resolved } from "./link";
import { createStore, useStore } from "./store";

export interface Route extends Link {
  /** True while a slider is held, false once it is let go, and absent after any other change. */
  dragging?: boolean;
}

export interface PageProps {
  /** What follows the page's name in the address: "noise" in `#/lessons/noise`. */
  subpath: string;
}

const addressed = (): Link => resolved(parseLink(location.hash));

export const route = createStore<Route>(addressed());

const leftAt = new Map<string, Params>([[OPENING.path, OPENING.params]]);

/** The address of a page with the settings that it was last left with. */
export function returnTo(path: string): string {
  const now = route.get();
  if (path === now.path) return formatLink(now);
  return formatLink({ path, params: leftAt.get(path) ?? {} });
}

/** Embed and presenter mode describe the window, so they outlast a link to another page. */
function follow(): void {
  const { path, params } = route.get();
  const next = addressed();
  if (next.path !== path) {
    const { embed, present, ...settings } = params;
    leftAt.set(path, settings);
    next.params = { ...(embed && { embed }), ...(present && { present }), ...next.params };
    history.replaceState(null, "", formatLink(next));
    scrollTo(0, 0);
  }
  route.set(next);
}

addEventListener("hashchange", follow);

/** Goes to `next`, adding an entry to the browser's history unless a drag is under way. */
export function navigate(next: Route): void {
  const hash = formatLink(next);
  if (!next.dragging && hash !== location.hash) history.pushState(null, "", hash);
  route.set(next);
}

export function setPresenting(on: boolean): void {
  const { path, params } = route.get();
  const { present: _, ...rest } = params;
  navigate({ path, params: on ? { ...rest, present: "1" } : rest });
}

export const cameFromSlider = (): boolean => route.get().dragging !== undefined;

export const useRoute = (): Route => useStore(route);
