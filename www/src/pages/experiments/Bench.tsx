import type { ComponentChildren } from "preact";

interface BenchProps {
  question: string;
  summary: string;
  controls: ComponentChildren;
  /** What the solvers are told, and where the truth is used. */
  protocol: ComponentChildren;
  children: ComponentChildren;
}

/** The layout that the experiments share. */
export function Bench({ question, summary, controls, protocol, children }: BenchProps) {
  return (
    <div class="workbench experiment">
      <div class="intro">
        <h1>{question}</h1>
        <p>{summary}</p>
      </div>
      <div class="stage stack">{children}</div>
      <div class="panels">
        <section class="card panel" aria-label="Settings">
          {controls}
        </section>
        <section class="card panel protocol" aria-label="Protocol">
          <h2>Who knows what</h2>
          {protocol}
        </section>
      </div>
    </div>
  );
}
