import type { ComponentChildren } from "preact";

/** A lesson's few paragraphs. */
export function Story({ children }: { children: ComponentChildren }) {
  return <div class="story">{children}</div>;
}
