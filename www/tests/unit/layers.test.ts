import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const SOURCE = new URL("../../src/", import.meta.url);

/** Lowest first, as docs/page.md lists them. */
const LAYERS = "text state engine controls charts cube layout run pages lessons shell".split(" ");

const imports = readdirSync(SOURCE, { recursive: true, encoding: "utf8" })
  .filter((file) => /\/.*\.tsx?$/.test(file))
  .flatMap((file) => {
    const paths = readFileSync(new URL(file, SOURCE), "utf8").match(/(?<=")\.\.?\/[^"?]+/g) ?? [];
    return paths.map((path) => ({ file, target: posix.join(file, "..", path) }));
  });

const layerOf = (path: string) => LAYERS.indexOf(path.split("/")[0]);

test("a folder imports only from those beneath it", () => {
  expect(imports.length).toBeGreaterThan(100);
  expect(imports.filter(({ file }) => layerOf(file) < 0)).toEqual([]);
  expect(imports.filter(({ file, target }) => layerOf(target) > layerOf(file))).toEqual([]);
});

test("no files import each other in a circle, even for a type", () => {
  const bare = (file: string) => file.replace(/\.tsx?$/, "");
  let left = imports;
  // An import of a file that imports nothing is in no circle. Striking those out leaves the circles.
  for (let before = Infinity; left.length < before; ) {
    before = left.length;
    const importers = new Set(left.map(({ file }) => bare(file)));
    left = left.filter(({ target }) => importers.has(target));
  }
  expect(left).toEqual([]);
});

test("no lesson imports from another, and what they share imports from none", () => {
  const folderOf = (path: string) => path.match(/^lessons\/(\w+)\//)?.[1];
  const across = imports.filter(
    ({ file, target }) => folderOf(file) && folderOf(target) && folderOf(file) !== folderOf(target),
  );
  expect(across.filter(({ target }) => !/^lessons\/(frame|shared)\//.test(target))).toEqual([]);
});

test("only the engine reaches the wasm", () => {
  const outward = imports.filter(({ target }) => target.startsWith(".."));
  expect(outward.filter(({ file }) => !file.startsWith("engine/"))).toEqual([]);
});

test("one page knows of another only the table that links to it", () => {
  const pageOf = (path: string) => path.match(/^pages\/(\w+)/)?.[1];
  const across = imports.filter(
    ({ file, target }) => pageOf(file) && pageOf(target) && pageOf(file) !== pageOf(target),
  );
  expect(across.filter(({ target }) => !target.endsWith("/table"))).toEqual([]);
});
