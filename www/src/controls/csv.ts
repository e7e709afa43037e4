import { csvFormat } from "d3-dsv";

/** A spreadsheet would run text that begins like a formula. A number written as text is harmless. */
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
