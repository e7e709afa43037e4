import type { ComponentChildren } from "preact";

/** Something went wrong; screen readers announce it at once. */
export function Notice({ children, retry }: { children: ComponentChildren; retry?(): void }) {
  return (
    <div class="notice" role="alert">
      <div>{children}</div>
      {retry && (
        <button type="button" onClick={retry}>
          Try again
        </button>
      )}
    </div>
  );
}
