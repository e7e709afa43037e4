import type { ComponentChildren } from "preact";
import "./panel.css";

interface PanelProps {
  title: string;
  /** A button beside the title. */
  action?: ComponentChildren;
  class?: string;
  children: ComponentChildren;
}

/** A titled card of controls or notes. */
export function Panel({ title, action, class: extra = "", children }: PanelProps) {
  return (
    <section class={`card panel ${extra}`} aria-label={title}>
      <div class="spread">
        <h2>{title}</h2>
        {action}
      </div>
      {children}
    </section>
  );
}
