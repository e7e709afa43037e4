import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { encode, ignoredParts, parseLink } from "../../../src/state/link";

const guide = readFileSync(new URL("../../../../docs/teaching.md", import.meta.url), "utf8");
const tableOf = async (name: string) =>
  (await import(`../../../src/lessons/${name}/study.ts`)).TABLE;

test("every link in the teaching guide opens a lesson with nothing ignored", async () => {
  const links = guide.match(/#\/lessons\/[^`]+/g) ?? [];
  expect(links.length).toBeGreaterThan(10);
  for (const { path, params } of links.map(parseLink)) {
    expect(ignoredParts(await tableOf(path.replace("lessons/", "")), params)).toEqual([]);
  }
});

test("the guide lists each lesson's keys with their initial values", async () => {
  const rows = [...guide.matchAll(/^\| `(\w+)` \| (.+) \|$/gm)];
  expect(rows.length).toBeGreaterThan(8);
  for (const [, name, keys] of rows) {
    for (const [key, initial] of Object.entries(encode(await tableOf(name), {}))) {
      expect(keys).toMatch(new RegExp(`\`${key}(=${initial})?\``));
    }
  }
});
