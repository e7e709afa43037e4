import { useLayoutEffect, useRef } from "preact/hooks";
import temml from "temml";
import "temml/dist/Temml-Local.css";
import "./tex.css";

/** A typeset formula. Temml is large, so keep this out of the Playground's first load. */
export function Tex({ children, block = false }: { children: string; block?: boolean }) {
  const host = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (host.current) temml.render(children, host.current, { displayMode: block });
  }, [children, block]);
  return <span ref={host} class={block ? "formula" : undefined} />;
}
