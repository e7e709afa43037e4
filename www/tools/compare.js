// Plays the same scenes in Chromium and in another browser, and checks that both end alike.
import { mkdir, writeFile } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { launch } from "puppeteer-core";
import { findChromium } from "./browsers.js";
import { readPage, SCENES } from "./scenes.js";
import { withSite } from "./serve.js";

const POLL_MS = 500;
/** A page that has said the same this many times running has settled. */
const STEADY_POLLS = 3;
const PATIENCE_MS = 180_000;
const PICTURES = new URL("../test-results/browsers/", import.meta.url);
export const VIEWPORT = { width: 1366, height: 768 };

/** A browser as `compareWith` drives it. */
export async function puppet(options) {
  const browser = await launch({ ...options, defaultViewport: VIEWPORT });
  const page = await browser.newPage();
  return {
    version: await browser.version(),
    visit: (address) => page.goto(address),
    evaluate: (script) => page.evaluate(script),
    screenshot: () => page.screenshot(),
    close: () => browser.close(),
  };
}

/** What the page says once the scene has ended, or else an error that quotes it. */
async function play(browser, site, { address, act, ending }) {
  await browser.visit("about:blank");
  await browser.visit(new URL(address, site).href);
  const deadline = Date.now() + PATIENCE_MS;
  let [before, steady] = ["", 0];
  while (steady < STEADY_POLLS) {
    await sleep(POLL_MS);
    if (act) await browser.evaluate(act);
    const { words, alerts, waiting } = await browser.evaluate(readPage);
    if (alerts) throw new Error(alerts);
    if (Date.now() > deadline)
      throw new Error(`It never ended. ${waiting} parts are blank or busy. ${words}`);
    steady = words === before && ending.test(words) && waiting === 0 ? steady + 1 : 0;
    before = words;
  }
  return before;
}

async function playAll(open, site, scenes, save) {
  const browser = await open();
  try {
    console.log(browser.version);
    const endings = [];
    for (const scene of scenes) {
      const failed = (error) => ({ failed: true, words: error.message });
      endings.push(await play(browser, site, scene).then((words) => ({ words }), failed));
      await save?.(scene, await browser.screenshot());
    }
    return endings;
  } finally {
    await browser.close();
  }
}

// Chromium refuses to start its sandbox as root.
const openChromium = () =>
  puppet({
    executablePath: findChromium(),
    args: [
      "--disable-background-networking",
      ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
    ],
  });

/** Words on the command line choose the scenes whose names hold them. */
export async function compareWith(name, open) {
  const wanted = process.argv.slice(2);
  const chosen = SCENES.filter((scene) => wanted.some((word) => scene.name.includes(word)));
  const scenes = wanted.length > 0 ? chosen : SCENES;
  if (scenes.length === 0) throw new Error(`No scene is named after ${wanted.join(" or ")}.`);
  await mkdir(PICTURES, { recursive: true });
  const save = (scene, png) =>
    writeFile(new URL(`${name}-${scene.name.replace(/\W+/g, "-")}.png`, PICTURES), png);

  await withSite(async (site) => {
    const expected = await playAll(openChromium, site, scenes);
    const found = await playAll(open, site, scenes, save);
    for (const [n, scene] of scenes.entries()) {
      const same = !found[n].failed && found[n].words === expected[n].words;
      console.log(
        `${same ? "same     " : found[n].failed ? "FAILED   " : "DIFFERENT"}  ${scene.name}`,
      );
      if (same) continue;
      console.log(`  Chromium: ${expected[n].words}\n  ${name}: ${found[n].words}`);
      process.exitCode = 1;
    }
  });
}
