import { withStorage } from "./storage";
import { createStore } from "./store";

export type Scheme = "light" | "dark";

const KEY = "blockterm-theme";
const systemDark = matchMedia("(prefers-color-scheme: dark)");

function preferred(): Scheme {
  const saved = withStorage((storage) => storage.getItem(KEY));
  if (saved === "light" || saved === "dark") return saved;
  return systemDark.matches ? "dark" : "light";
}

export const scheme = createStore(preferred());

function apply(next: Scheme): void {
  document.documentElement.dataset.theme = next;
  scheme.set(next);
}

apply(scheme.get());
systemDark.addEventListener("change", () => apply(preferred()));

export function toggleScheme(): void {
  const next = scheme.get() === "dark" ? "light" : "dark";
  withStorage((storage) => storage.setItem(KEY, next));
  apply(next);
}

export const prefersStillness = (): boolean =>
  matchMedia("(prefers-reduced-motion: reduce)").matches;
