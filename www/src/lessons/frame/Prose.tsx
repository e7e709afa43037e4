import type { ComponentChildren } from "preact";
import { useContext, useId, useState } from "preact/hooks";
import { type Piece, paragraphsOf, piecesOf } from "../../text/markup";
import { Tex } from "../../text/Tex";
import { Syllabus } from "./syllabus";
import "./parts.css";

/** Sets a note beneath `box` or above it, wherever there is more room, and keeps it on screen. */
function beside({ left, top, bottom }: DOMRect) {
  const across = `clamp(0.5rem, ${left}px, 100vw - var(--width) - 1.5rem)`;
  return top < innerHeight / 2
    ? { left: across, top: bottom + 4 }
    : { left: across, bottom: innerHeight - top + 4 };
}

/** A word of the glossary, which shows its definition to the pointer and to the keyboard. */
function Term({ term, children }: { term: string; children: ComponentChildren }) {
  const entry = useContext(Syllabus).glossary.get(term);
  const [box, setBox] = useState<DOMRect>();
  const id = useId();
  const show = (event: Event) => setBox((event.currentTarget as Element).getBoundingClientRect());
  const hide = () => setBox(undefined);
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: a button could not wrap with its line.
    <span
      class="glossed"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: focus shows the definition.
      tabIndex={0}
      aria-describedby={box && id}
      {...{ onMouseEnter: show, onFocus: show, onMouseLeave: hide, onBlur: hide }}
      onKeyDown={({ key }) => key === "Escape" && hide()}
    >
      {children}
      {box && entry && (
        <span id={id} role="tooltip" style={beside(box)}>
          <strong>{term}.</strong> <Line text={entry.means} />
        </span>
      )}
    </span>
  );
}

function shown(piece: Piece): ComponentChildren {
  switch (piece.kind) {
    case "words":
      return piece.text;
    case "emphasis":
      return <em>{piece.text}</em>;
    case "formula":
      return (
        <Tex block={piece.block} end={piece.end}>
          {piece.text}
        </Tex>
      );
    case "link":
      return <a href={piece.target}>{piece.text}</a>;
    case "term":
      return <Term term={piece.target}>{piece.text}</Term>;
    case "part":
      return (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: focus lights the part in the figure.
        <span class="pointer" data-part={piece.target} tabIndex={0}>
          <Line text={piece.text} />
        </span>
      );
  }
}

/** Marked-up words that make no paragraph of their own. */
export function Line({ text }: { text: string }) {
  return <>{piecesOf(paragraphsOf(text).join(" ")).map(shown)}</>;
}

export function Prose({ text }: { text: string }) {
  return paragraphsOf(text).map((paragraph) => (
    <p key={paragraph}>
      <Line text={paragraph} />
    </p>
  ));
}

/** The terms that a step introduces, each with its definition. */
export function Definitions({ of }: { of: Record<string, string> }) {
  return (
    <dl class="definitions">
      {Object.entries(of).map(([term, means]) => (
        <div key={term}>
          <dt>{term}</dt>{" "}
          <dd>
            <Line text={means} />
          </dd>
        </div>
      ))}
    </dl>
  );
}
