import type { ComponentChildren } from "preact";
import { IconButton } from "./Icon";

interface NoticeProps {
  children: ComponentChildren;
  retry?(): void;
  dismiss?(): void;
}

/** Something went wrong; screen readers announce it at once. */
export function Notice({ children, retry, dismiss }: NoticeProps) {
  return (
    <div class="notice" role="alert">
      <div>{children}</div>
      {retry && (
        <button type="button" onClick={retry}>
          Try again
        </button>
      )}
      {dismiss && <IconButton icon="close" label="Dismiss" onClick={dismiss} />}
    </div>
  );
}
