import { fileURLToPath } from "node:url";
import { preview } from "vite";

/** Serves the built site on a free port, beside any other server of it. */
export async function serveSite() {
  const root = fileURLToPath(new URL("..", import.meta.url));
  // Serving from a sub-path catches any address that assumes the root.
  const server = await preview({ root, base: "/course/", preview: { host: "127.0.0.1", port: 0 } });
  return { address: server.resolvedUrls.local[0], close: () => server.close() };
}

/** Serves the site for as long as `use`, given its address, takes. */
export async function withSite(use) {
  const { address, close } = await serveSite();
  try {
    return await use(address);
  } finally {
    await close();
  }
}
