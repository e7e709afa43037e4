import { csvFormat } from "d3-dsv";

/** Escapes text that a spreadsheet would run as a formula. A signed number needs no escape. */
function inert<T>(cell: T): T | string {
  const risky = typeof cell === "string" && /^[=+\-@\t\r]/.test(cell) && Number.isNaN(Number(cell));
  return risky ? `'${cell}` : cell;
}

export function csvOf(rows: object[]): string {
  const safe = rows.map((row) =>
    Object.fromEntries(Object.entries(row).map((pair) => pair.map(inert))),
  );
  return `${csvFormat(safe)}\n`;
}
