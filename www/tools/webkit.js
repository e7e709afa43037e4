// Checks that the built site ends each scene in WebKit, Safari's engine, as it does in Chromium.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { findWebKitDriver } from "./browsers.js";
import { compareWith, VIEWPORT } from "./compare.js";

const ATTEMPTS = 100;

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Starts the driver, and gives a function that sends it a WebDriver command. */
async function startDriver() {
  const port = await freePort();
  const driver = spawn(findWebKitDriver(), [`--port=${port}`], { stdio: "ignore" });
  process.on("exit", () => driver.kill());
  driver.unref();
  async function send(method, path, body) {
    const request = { method, body: JSON.stringify(body) };
    const response = await fetch(`http://127.0.0.1:${port}${path}`, request);
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    if (await send("GET", "/status").catch(() => false)) return send;
    await sleep(100);
  }
  throw new Error("WebKitWebDriver did not start.");
}

async function openWebKit() {
  const send = await startDriver();
  const { sessionId, capabilities } = await send("POST", "/session", { capabilities: {} });
  const command = (method, path, body) => send(method, `/session/${sessionId}${path}`, body);
  await command("POST", "/window/rect", VIEWPORT);
  return {
    version: `WebKitGTK ${capabilities.browserVersion}`,
    visit: (url) => command("POST", "/url", { url }),
    evaluate: (script) =>
      command("POST", "/execute/sync", { script: `return (${script})()`, args: [] }),
    screenshot: async () => Buffer.from(await command("GET", "/screenshot"), "base64"),
    close: () => command("DELETE", ""),
  };
}

await compareWith("WebKit", openWebKit);
