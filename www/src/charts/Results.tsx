import type { ComponentChildren } from "preact";
import "./results.css";

interface ResultsProps {
  headings: string[];
  class?: string;
  /** The rows. */
  children: ComponentChildren;
}

/** A table of numbers under one row of headings. */
export function Results({ headings, class: extra = "", children }: ResultsProps) {
  return (
    <table class={`results ${extra}`}>
      <thead>
        <tr>
          {headings.map((heading) => (
            <th key={heading} scope="col">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}
