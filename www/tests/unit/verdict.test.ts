import { expect, test } from "vitest";
import type { Fit, Options, Trust } from "../../src/engine/types";
import { verdictOf } from "../../src/run/verdict";

const TRUST: Trust = {
  margins: [9, 4],
  unique: true,
  starts: 3,
  agreeingStarts: 2,
  residualIsNoise: true,
  approximate: false,
};

function judge(found: Partial<Fit>, truth?: number[], options: Options = {}, nmse = 0.01) {
  const fit: Fit = {
    ...{ shape: [9, 9, 9], blocks: [], ids: [], ranks: [], unobserved: [[], [], []] },
    ...{ relativeError: 0.25, iterations: 9, stop: "converged", sigma: 1, ...found },
  };
  const score = truth && { nmse, matches: [], exact: String(truth) === String(fit.ranks) };
  const { tone, headline, details } = verdictOf({ fit, score, oracle: 0.01 }, options, truth);
  return `${tone}: ${headline} ${details.join(" ")}`;
}

test("a right answer says how far to trust it", () => {
  expect(judge({ ranks: [3, 2], trust: TRUST }, [3, 2])).toMatch(
    /^right: .*R = 2 .*4 times above the noise.*2 of 3 starts/,
  );
});

test("doubts are spelled out", () => {
  const trust = { ...TRUST, margins: [1.1], unique: false };
  expect(judge({ ranks: [3], trust })).toMatch(/^plain: .*25%.*barely.*cannot promise/);
});

test("no margin is quoted where the noise is not white, or no gap parts it from the maps", () => {
  const coloured = judge({ ranks: [1], trust: { ...TRUST, residualIsNoise: false } });
  const gapless = judge({ ranks: [9], trust: { ...TRUST, approximate: true } });
  expect(coloured).toContain("not plain noise");
  expect(gapless).toContain("cut-off");
  expect(coloured + gapless).not.toContain("times above");
});

test("an exact fit is called exact, with no word of noise", () => {
  const verdict = judge({ ranks: [2], relativeError: 1e-14, trust: TRUST });
  expect(verdict).toContain("The fit is exact");
  expect(verdict).not.toMatch(/%|noise/);
});

test("right ranks do not excuse wrong blocks", () => {
  expect(judge({ ranks: [3] }, [3], { method: "als" }, 0.8)).toMatch(/^wrong: .*new start/);
});

test.each<[number[], Options, string]>([
  [[2], { method: "hirls" }, "smaller λ"],
  [[5, 4], { method: "agl" }, "larger γ"],
  [[9, 9], { method: "als" }, "never prunes"],
  [[2, 2], { method: "hirls", maxRank: 2 }, "too small"],
  [[3], {}, "less noise"],
])("ranks %j from %j come with advice", (ranks, options, advice) => {
  expect(judge({ ranks }, [3, 2], options)).toMatch(new RegExp(`^wrong: .*${advice}`));
});

test("no blocks, and slices never observed, are explained", () => {
  expect(judge({ unobserved: [[], [], [0, 4]] })).toMatch(/R = 0.*noise alone.*slices 1, 5/);
});
