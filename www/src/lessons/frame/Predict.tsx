import type { ComponentChildren } from "preact";

/** A prompt to guess before trying. The children are its answer, folded away. */
export function Predict({ prompt, children }: { prompt: string; children: ComponentChildren }) {
  return (
    <section class="predict">
      <h2>Predict, then try</h2>
      <p>{prompt}</p>
      <details>
        <summary>Show the answer</summary>
        {children}
      </details>
    </section>
  );
}
