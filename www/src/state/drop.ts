import { useEffect, useRef } from "preact/hooks";

const carriesFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files");

/** Takes files dropped anywhere on the window, which would otherwise replace the page. */
export function useFileDrop(receive?: (files: File[]) => void): void {
  const latest = useRef(receive);
  latest.current = receive;
  useEffect(() => {
    const listen = (event: DragEvent) => {
      if (!carriesFiles(event)) return;
      event.preventDefault();
      if (event.type === "drop") latest.current?.([...(event.dataTransfer?.files ?? [])]);
    };
    addEventListener("dragover", listen);
    addEventListener("drop", listen);
    return () => {
      removeEventListener("dragover", listen);
      removeEventListener("drop", listen);
    };
  }, []);
}
