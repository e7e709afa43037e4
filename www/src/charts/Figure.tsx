import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";
import { IconButton } from "../controls/Icon";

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
  const save = async () => {
    const { savePng } = await import("./png");
    if (figure.current) savePng(figure.current, title);
  };
  return (
    <figure ref={figure} class={`figure card ${extra}`} aria-label={title}>
      <figcaption>
        <div>
          <strong>{title}</strong> {note && <span class="hint">{note}</span>}
        </div>
        <IconButton icon="download" label={`Save “${title}” as PNG`} onClick={save} />
      </figcaption>
      {children}
    </figure>
  );
}
