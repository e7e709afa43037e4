import { expect, test } from "vitest";
import { csvOf } from "../../src/controls/csv";

test("text that a spreadsheet would run stays text, and numbers stay numbers", () => {
  const rows = [{ "=name": "@SUM(A1)", change: -2, written: "-2.5", note: "a, b" }];
  expect(csvOf(rows)).toBe(`'=name,change,written,note\n'@SUM(A1),-2,-2.5,"a, b"\n`);
});
