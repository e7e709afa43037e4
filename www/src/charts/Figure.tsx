import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";
import { IconButton } from "../controls/Icon";
import { savePng } from "./png";

interface FigureProps {
  title: string;
  /** How to read the chart, in a line. */
  note?: ComponentChildren;
  class?: string;
  children: ComponentChildren;
}

/** A titled card around one or more charts, which saves as one PNG. */
export function Figure({ title, note, class: extra = "", children }: FigureProps) {
  const figure = useRef<HTMLElement>(null);
  return (
    <figure ref={figure} class={`figure card ${extra}`} aria-label={title}>
      <figcaption>
        <div>
          <strong>{title}</strong> {note && <span class="hint">{note}</span>}
        </div>
        <IconButton
          icon="download"
          label={`Save “${title}” as PNG`}
          onClick={() => figure.current && savePng(figure.current, title)}
        />
      </figcaption>
      {children}
    </figure>
  );
}
