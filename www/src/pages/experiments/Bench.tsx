import type { ComponentChildren } from "preact";
import { Workbench } from "../../shell/Workbench";

interface BenchProps {
  question: string;
  summary: string;
  controls: ComponentChildren;
  /** What the solvers are told, and where the truth is used. */
  protocol: ComponentChildren;
  children: ComponentChildren;
}

/** The layout that the experiments share. */
export function Bench({ controls, protocol, ...rest }: BenchProps) {
  return (
    <Workbench
      {...rest}
      class="experiment"
      panels={
        <section class="card panel" aria-label="Settings">
          {controls}
        </section>
      }
      aside={
        <section class="card panel protocol" aria-label="Protocol">
          <h2>Who knows what</h2>
          {protocol}
        </section>
      }
    />
  );
}
