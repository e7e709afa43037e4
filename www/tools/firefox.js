// Checks that the built site ends each scene in Firefox as it does in Chromium.
import { findFirefox } from "./browsers.js";
import { compareWith, puppet } from "./compare.js";

await compareWith("Firefox", () => puppet({ browser: "firefox", executablePath: findFirefox() }));
