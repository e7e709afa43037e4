import { fileURLToPath } from "node:url";
import { preview } from "vite";

/** Serves the built site on a free port for as long as `use`, given its address, takes. */
export async function withSite(use) {
  const root = fileURLToPath(new URL("..", import.meta.url));
  const server = await preview({ root, preview: { host: "127.0.0.1", port: 0 } });
  try {
    return await use(server.resolvedUrls.local[0]);
  } finally {
    await server.close();
  }
}
