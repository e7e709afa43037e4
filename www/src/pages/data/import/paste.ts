import { useEffect, useRef } from "preact/hooks";

/** A spreadsheet copies its cells as lines with tabs in them. */
const pastedTable = (text: string): File => new File([text], "the pasted table");

/** Takes a table, files or an image that is pasted anywhere but into a control. */
export function usePaste(receive: (files: File[]) => void): void {
  const latest = useRef(receive);
  latest.current = receive;
  useEffect(() => {
    const listen = ({ target, clipboardData }: ClipboardEvent) => {
      if (target instanceof HTMLElement && target.matches("input[type=text], textarea")) return;
      // Spreadsheets also copy a picture of the cells, so the text comes first.
      const text = clipboardData?.getData("text/plain") ?? "";
      const isTable = /\d/.test(text) && /[\t\n]/.test(text.trim());
      latest.current(isTable ? [pastedTable(text)] : [...(clipboardData?.files ?? [])]);
    };
    addEventListener("paste", listen);
    return () => removeEventListener("paste", listen);
  }, []);
}
