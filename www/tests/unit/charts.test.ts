import { expect, test } from "vitest";
import { domainOf, paint } from "../../src/charts/colours";
import { createScale } from "../../src/charts/scale";
import { formatNumber } from "../../src/text/format";

test.each([
  [0.012345, "0.0123"],
  [-1234.5, "−1235"],
  [2.5e-7, "2.5×10⁻⁷"],
  [1e12, "10¹²"],
  [Number.NaN, "–"],
])("%d reads as %s", (value, text) => {
  expect(formatNumber(value)).toBe(text);
});

test("a log scale ticks at powers of ten, and skips what it cannot show", () => {
  const scale = createScale({ label: "", log: true }, [0, Number.NaN, 1e-3, 1], 0, 300, 5);
  expect(scale.ticks.map(({ text }) => text)).toEqual(["10⁻³", "10⁻²", "10⁻¹", "1"]);
  expect(scale.at(0.1) - scale.at(0.01)).toBeCloseTo(scale.at(1) - scale.at(0.1));
  expect(scale.at(0.001)).toBeGreaterThan(0);
});

test.each([[[]], [[0]], [[7, 7]]])("a scale over %j still maps to pixels", (values) => {
  expect(Number.isFinite(createScale({ label: "" }, values, 0, 100, 5).at(7))).toBe(true);
});

test("one spike does not set a picture's range", () => {
  const values = Array.from({ length: 1000 }, (_, n) => (n === 500 ? 1e9 : n % 3));
  expect(domainOf(values, "signed")).toEqual([-2, 2]);
});

test("only missing entries are transparent", () => {
  const alphas = paint([0, Number.NaN, 5], "amount", [0, 0]).filter((_, n) => n % 4 === 3);
  expect([...alphas]).toEqual([255, 0, 255]);
});
