/** Painting stops for a moment after this long, so that dozens of charts cannot stall the page. */
const BUDGET_MS = 8;

const waiting = new Map<HTMLCanvasElement, () => void>();
let spentMs = 0;
let resuming = false;

function resume(): void {
  resuming = false;
  spentMs = 0;
  if (waiting.size > 0) work();
}

function work(): void {
  if (!resuming) setTimeout(resume);
  resuming = true;
  for (const [canvas, paint] of waiting) {
    if (spentMs > BUDGET_MS) return;
    waiting.delete(canvas);
    const began = performance.now();
    if (canvas.isConnected) paint();
    spentMs += performance.now() - began;
  }
}

/** Paints at once if there is time, or else soon. A later call replaces one that still waits. */
export function paintSoon(canvas: HTMLCanvasElement, paint: () => void): void {
  waiting.set(canvas, paint);
  work();
}
