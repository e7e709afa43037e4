import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The first of `names` that is on the PATH, or else the first of the other paths that exists. */
function installed(names, elsewhere = []) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return [...onPath, ...elsewhere].find((path) => existsSync(path));
}

/** The browser that the environment's `variable` names, or else the first found installed. */
function find(variable, names, ...elsewhere) {
  const found = process.env[variable] || installed(names, elsewhere);
  if (!found) throw new Error(`No ${names[0]} found: install it, or set ${variable} to its path.`);
  return found;
}

export const findChromium = () =>
  find(
    "CHROME",
    ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"],
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  );

/** Chromium with no window of its own opens a page in far less processor time, so the tests prefer it. */
export const findTestChromium = () =>
  process.env.CHROME ||
  installed(["chromium-headless-shell", "chrome-headless-shell"]) ||
  findChromium();

export const findFirefox = () =>
  find("FIREFOX", ["firefox", "firefox-esr"], "/Applications/Firefox.app/Contents/MacOS/firefox");

/** Debian has it in the package webkit2gtk-driver. */
export const findWebKitDriver = () => find("WEBKIT_DRIVER", ["WebKitWebDriver"]);
