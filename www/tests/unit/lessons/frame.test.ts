import { expect, test, vi } from "vitest";
import { isRight, numberOf } from "../../../src/lessons/frame/question";
import { nameOf } from "../../../src/lessons/frame/syllabus";
import { piecesOf } from "../../../src/text/markup";
import SAVED from "../../fixtures/progress-v1.json";
import { syllabus } from "./course";

/** The progress module as a new visit loads it, with `text` in the browser's storage. */
async function visit(text: string | null) {
  const stored = { text };
  const localStorage = {
    getItem: () => stored.text,
    setItem: (_: string, next: string) => Object.assign(stored, { text: next }),
  };
  vi.stubGlobal("window", { localStorage });
  vi.resetModules();
  return { stored, ...(await import("../../../src/lessons/frame/progress")) };
}

test("saved progress opens whole, and its steps are still in the course", async () => {
  const { progress, markSeen, stored } = await visit(JSON.stringify(SAVED));
  expect(progress.get()).toEqual({ seen: SAVED.seen, answers: SAVED.answers });
  expect(syllabus.places.map(nameOf)).toEqual(expect.arrayContaining(SAVED.seen));
  markSeen("noise/edge");
  expect(JSON.parse(stored.text ?? "")).toEqual(SAVED);
});

test.each([null, "", "{", "null", "[]", '{"version":1,"seen":7,"answers":null}'])(
  "%s is read as no progress",
  async (text) => expect((await visit(text)).progress.get()).toEqual({ seen: [], answers: {} }),
);

test("a damaged answer is dropped, and the rest is kept", async () => {
  const damaged = { ...SAVED, seen: [3, ...SAVED.seen], answers: { ...SAVED.answers, odd: null } };
  const { progress } = await visit(JSON.stringify(damaged));
  expect(progress.get()).toEqual({ seen: SAVED.seen, answers: SAVED.answers });
});

test("what a later release saved is left as it is", async () => {
  const later = JSON.stringify({ version: 2, stars: 5 });
  const { progress, markSeen, stored } = await visit(later);
  markSeen("blocks/ink");
  expect(progress.get().seen).toEqual(["blocks/ink"]);
  expect(stored.text).toBe(later);
});

test("a number may be typed in any usual way", () => {
  const typed = [" 0.2 ", "0,2", "0,200", "1/5", "79%", "1,000", "−3", "1e3"];
  expect(typed.map(numberOf)).toEqual([0.2, 0.2, 0.2, 0.2, 79, 1000, -3, 1000]);
  for (const text of ["", "two", "1/0", "1/2/3", "1/", "Infinity"])
    expect(numberOf(text)).toBeUndefined();
});

test("an estimate is right within its margin, and not beyond", () => {
  const question = { ask: "", because: "", answer: 2, within: 0.1 };
  expect(["1.95", "2.2", "x"].map((given) => isRight(question, given))).toEqual([
    true,
    false,
    false,
  ]);
});

test("marks are told from words, and a formula keeps its braces and its punctuation", () => {
  expect(piecesOf("[[map|Maps]] of {{a|rank $L_{r}$}} are $A^{B^{*}}$, *so* [go](#/).")).toEqual([
    { kind: "term", text: "Maps", target: "map" },
    { kind: "words", text: " of " },
    { kind: "part", text: "rank $L_{r}$", target: "a" },
    { kind: "words", text: " are " },
    { kind: "formula", text: "A^{B^{*}}", block: false, end: "," },
    { kind: "words", text: " " },
    { kind: "emphasis", text: "so" },
    { kind: "words", text: " " },
    { kind: "link", text: "go", target: "#/" },
    { kind: "words", text: "." },
  ]);
});
