import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { Icon } from "../controls/Icon";
import { hiddenKeys } from "../state/link";
import { route } from "../state/route";
import "./workbench.css";

interface WorkbenchProps {
  class: string;
  question: string;
  summary: string;
  /** A link beside the question, to what comes next. */
  onward?: ComponentChildren;
  /** Panels of controls: at the side, or on a phone in a sheet that stays within reach. */
  panels: ComponentChildren;
  /** Follows the panels, or on a phone the stage. */
  aside?: ComponentChildren;
  children: ComponentChildren;
}

/** A page with a question at its head, controls, and a stage for what they produce. */
export function Workbench(props: WorkbenchProps) {
  const { question, summary, onward, panels, aside, children } = props;
  // A link that hides some controls wants its reader to use the rest.
  const [open, setOpen] = useState(() => hiddenKeys(route.get().params).length > 0);
  return (
    <div class={`workbench ${props.class}`}>
      <div class="intro">
        <div>
          <h1>{question}</h1>
          <p>{summary}</p>
        </div>
        {route.get().params.embed !== "1" && onward}
      </div>
      <div class="sheet">
        <button type="button" class="primary" aria-expanded={open} onClick={() => setOpen(!open)}>
          <Icon name={open ? "close" : "sliders"} /> Settings
        </button>
        <div class="panels">{panels}</div>
      </div>
      <div class="stage stack">{children}</div>
      {aside && <div class="aside">{aside}</div>}
    </div>
  );
}
