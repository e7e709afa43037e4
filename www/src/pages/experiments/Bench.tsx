import type { ComponentChildren } from "preact";
import { Panel } from "../../layout/Panel";
import { Workbench } from "../../layout/Workbench";

interface BenchProps {
  question: string;
  summary: string;
  panels: ComponentChildren;
  /** What the solvers are told, and where the truth is used. */
  protocol: ComponentChildren;
  children: ComponentChildren;
}

/** The layout that the experiments share. */
export function Bench({ protocol, ...rest }: BenchProps) {
  return (
    <Workbench
      {...rest}
      class="experiment"
      aside={
        <Panel title="Who knows what" class="protocol">
          {protocol}
        </Panel>
      }
    />
  );
}
