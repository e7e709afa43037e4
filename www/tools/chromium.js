import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

/** The installed browser: $CHROME, or else the first found on PATH. */
export function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env.CHROME || [...onPath, MAC_CHROME].find((path) => existsSync(path));
  if (!found) throw new Error("No Chromium found: install it, or set CHROME to its path.");
  return found;
}
