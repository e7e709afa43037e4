/** Painting stops for a moment after this long, so that dozens of charts cannot stall the page. */
const BUDGET_MS = 8;

const waiting = new Map<HTMLCanvasElement, () => void>();
let spentMs = 0;
let pause: ReturnType<typeof setTimeout> | undefined;

function work(): void {
  pause ??= setTimeout(() => {
    [pause, spentMs] = [undefined, 0];
    if (waiting.size > 0) work();
  });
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
