import { defineConfig } from "vitest/config";

/** These replace modules or exhaust the wasm's memory, so each needs a process of its own. */
const ISOLATED = ["tests/unit/**/{challenges,frame,trap}.test.ts"];

export default defineConfig({
  test: {
    // The lessons' tests run real fits, which a busy machine can slow many times over.
    testTimeout: 60_000,
    projects: [
      { extends: true, test: { name: "isolated", include: ISOLATED } },
      {
        extends: true,
        // Sharing a process spares loading the course and compiling the wasm for every file.
        test: {
          name: "shared",
          include: ["tests/unit/**/*.test.ts"],
          exclude: ISOLATED,
          isolate: false,
        },
      },
    ],
  },
});
