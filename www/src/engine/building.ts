// scripts/start serves the site before the npm package is built. Only that early site holds this file.

const POLL_MS = 1000;

let built: Promise<void> | undefined;

const isThere = (): Promise<boolean> =>
  fetch("pkg/blockterm.js", { method: "HEAD", cache: "no-store" }).then(
    (response) => response.ok,
    () => false,
  );

async function wait(): Promise<void> {
  if (await isThere()) return;
  const notice = document.createElement("p");
  notice.className = "notice";
  notice.style.cssText = "margin: 1rem; border-color: var(--line); background: none";
  notice.setAttribute("role", "status");
  notice.textContent =
    "This needs the part of blockterm that is still being built, which takes a few minutes the " +
    "first time. It will go on by itself; the Playground works already.";
  document.querySelector("main")?.before(notice);
  while (!(await isThere())) await new Promise((resume) => setTimeout(resume, POLL_MS));
  notice.remove();
}

/** Resolves once the package is served, and until then says why the page waits. */
export function packageIsBuilt(): Promise<void> {
  built ??= wait();
  return built;
}
