import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { defineConfig } from "@playwright/test";
import { findChromium } from "./tools/browsers.js";

async function freePort(): Promise<string> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  server.close();
  return String(port);
}

// Test processes load this file again, and inherit the port through the environment.
process.env.BLOCKTERM_PORT ??= await freePort();
const port = process.env.BLOCKTERM_PORT;
// Serving from a sub-path catches any address that assumes the root.
const baseURL = `http://127.0.0.1:${port}/course/`;

export default defineConfig({
  testDir: "tests/browser",
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    baseURL,
    viewport: { width: 1366, height: 768 },
    launchOptions: { executablePath: findChromium() },
  },
  webServer: {
    command: `vite preview --host 127.0.0.1 --port ${port} --strictPort --base /course/`,
    url: baseURL,
  },
});
