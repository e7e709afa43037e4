import { expect, test } from "vitest";
import { PLAYGROUND } from "../../src/pages/playground/table";
import {
  decode,
  encode,
  formatLink,
  ignoredParts,
  linkTo,
  parseLink,
  resolved,
} from "../../src/state/link";

const INITIAL = decode(PLAYGROUND, {});

test("a link carries every setting and a version, and reads back the same", () => {
  const changes = { ranks: [4, 1], snr: -7, complex: true, lambda: 0.0316, start: 2 ** 32 - 1 };
  const { path, params } = parseLink(linkTo("playground", PLAYGROUND, changes));
  expect(path).toBe("playground");
  expect(Object.keys(params)).toEqual(["v", ...Object.keys(PLAYGROUND)]);
  expect(decode(PLAYGROUND, params)).toEqual({ ...INITIAL, ...changes });
});

test("every initial value is one that its own field allows", () => {
  expect(ignoredParts(PLAYGROUND, encode(PLAYGROUND, INITIAL))).toEqual([]);
});

test("text with the link's own punctuation stays text", () => {
  const link = { path: "data", params: { v: "1", name: "a&b=c?d#e %2C, <f>" } };
  expect(parseLink(formatLink(link))).toEqual(link);
});

test.each([
  ["snr", ""],
  ["snr", "NaN"],
  ["snr", "1e9"],
  ["seed", "1.5"],
  ["shape", "4,4"],
  ["ranks", "3,two"],
  ["method", "constructor"],
  ["complex", "yes"],
] as const)("%s=%s is named, and gives way to the initial value", (key, text) => {
  const { label, allowed } = PLAYGROUND[key];
  expect(decode(PLAYGROUND, { [key]: text })).toEqual(INITIAL);
  expect(ignoredParts(PLAYGROUND, { [key]: text })).toEqual([
    `${key}=${text}: ${label} must be ${allowed}.`,
  ]);
});

test("an unknown key and an unknown version are both reported", () => {
  const { params } = parseLink("#/playground?v=9&toString=1&hide=snr");
  expect(ignoredParts(PLAYGROUND, params)).toEqual([
    expect.stringContaining("v=9"),
    "toString=1: this page has no such setting.",
  ]);
});

test("a size may be typed with any common separator", () => {
  for (const text of ["6 5 4", "6×5×4", "6x5x4", " 6, 5, 4 "]) {
    expect(PLAYGROUND.shape.parse(text)).toEqual([6, 5, 4]);
  }
});

test.each([
  ["", "pictures"],
  ["#/", "pictures"],
  ["#/?v=1&present=1", "pictures"],
  ["#/playground", "synthetic"],
  ["#/playground?v=1&method=hirls", "synthetic"],
  ["#/?v=1&snr=5", "synthetic"],
])("the address “%s” opens the Playground on %s data", (hash, data) => {
  const { path, params } = resolved(parseLink(hash));
  expect([path, decode(PLAYGROUND, params).data]).toEqual(["playground", data]);
});

test("a key that a released link leaves out means what it meant then", () => {
  expect(INITIAL).toMatchObject({
    ...{ data: "synthetic", shape: [60, 50, 55], ranks: [9, 7, 5, 3, 2], snr: 10, seed: 4 },
    ...{ noise: "white", fading: 0, missing: 0, method: "auto", blocks: 10, columns: 10, start: 0 },
  });
});
