import type { ComponentType } from "preact";

export interface PageProps {
  /** What follows the page's name in the address: "noise" in `#/lessons/noise`. */
  subpath: string;
}

type PageModule = { Page: ComponentType<PageProps> };

const modules = import.meta.glob<PageModule>(["../pages/*/Page.tsx", "../lessons/Page.tsx"]);

/** The first is the home page. Each is fetched when it is first opened. */
export const PAGES = [
  { name: "playground", title: "Playground", load: modules["../pages/playground/Page.tsx"] },
  { name: "lessons", title: "Lessons", load: modules["../lessons/Page.tsx"] },
  { name: "experiments", title: "Experiments", load: modules["../pages/experiments/Page.tsx"] },
  { name: "data", title: "Your data", load: modules["../pages/data/Page.tsx"] },
].flatMap(({ load, ...page }) => (load ? { ...page, load } : []));

export type PageEntry = (typeof PAGES)[number];
