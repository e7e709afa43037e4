import { useLayoutEffect, useRef } from "preact/hooks";
import temml from "temml";
import "temml/dist/Temml-Local.css";
import "./tex.css";

interface TexProps {
  children: string;
  block?: boolean;
  /** Punctuation after an inline formula, which a browser would let wrap to the next line. */
  end?: string;
}

/** `\part{name}{symbol}` marks a symbol with `data-part`, for a lesson to colour and to light. */
const MARKING = {
  macros: { "\\part": "\\data{part=#1}{#2}" },
  trust: ({ command }: { command: string }) => command === "\\data",
};

/** A typeset formula. Temml is large, so keep this out of the Playground's first load. */
export function Tex({ children, block = false, end }: TexProps) {
  const host = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (host.current) temml.render(children, host.current, { ...MARKING, displayMode: block });
  }, [children, block]);
  return (
    <span class={block ? "formula" : "inline-formula"}>
      <span ref={host} />
      {end}
    </span>
  );
}
