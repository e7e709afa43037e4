import { readFile } from "node:fs/promises";
import { gzipSync } from "node:zlib";

export const FIRST_LOAD_LIMIT = 350_000;

/** Opens the site, waits for its verdict, and gives each file fetched with its gzipped bytes. */
export async function firstLoad(page, site) {
  const addresses = new Set();
  page.context().on("request", (request) => addresses.add(request.url()));
  await page.goto(site);
  await page.getByRole("status").getByText("R =").waitFor();
  await page.getByRole("img", { name: "Block 1: its map" }).waitFor();
  return Promise.all(
    [...addresses].map(async (address) => {
      if (!address.startsWith(site)) throw new Error(`The page asked for ${address}.`);
      const file = address.slice(site.length) || "index.html";
      const bytes = gzipSync(await readFile(new URL(`../dist/${file}`, import.meta.url))).length;
      return { file, bytes };
    }),
  );
}
