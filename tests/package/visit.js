// Opens the project in the given folder from Vite's development server and as a built site.
import { createRequire } from "node:module";
import { findChromium } from "../../www/tools/browsers.js";

const fromSite = createRequire(new URL("../../www/", import.meta.url));
const { chromium } = fromSite("@playwright/test");
const { build, createServer, preview } = fromSite("vite");

const config = { root: process.argv[2], logLevel: "warn" };
const browser = await chromium.launch({ executablePath: findChromium() });

async function visit(server) {
  const page = await browser.newPage();
  page.on("pageerror", console.error);
  const found = page.waitForEvent("console", (message) => message.text().startsWith("Found"));
  await page.goto(server.resolvedUrls.local[0]);
  console.log((await found).text());
  await page.close();
  await server.close();
}

await visit(await (await createServer(config)).listen());
await build(config);
await visit(await preview(config));
await browser.close();
