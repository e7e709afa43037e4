import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useStore } from "../state/store";
import { scheme } from "../state/theme";
import { paintSoon } from "./queue";
import { readTheme, type Theme } from "./theme";

/** A cleared canvas, measured in CSS pixels. */
export interface Surface {
  context: CanvasRenderingContext2D;
  width: number;
  height: number;
  theme: Theme;
}

/** The words to show for the point under the pointer, if any. */
export type Readout = (x: number, y: number) => string | undefined;

interface CanvasProps {
  /** The chart in words, for those who cannot see it. */
  description: string;
  /** Paints the chart, and returns its read-out. Runs when it changes, and after each resize. */
  draw(surface: Surface): Readout | undefined;
  /** Width over height. Without it the height is the CSS variable `--chart-height`. */
  aspect?: number;
  /** A click, in CSS pixels. Offer the same choice to the keyboard beside the chart. */
  onPick?(x: number, y: number): void;
}

type Size = { width: number; height: number };

/** Sizes `canvas` to `ratio` pixels for each CSS pixel. */
function prepare(canvas: HTMLCanvasElement, size: Size, ratio: number, theme: Theme) {
  const context = canvas.getContext("2d");
  if (!context || size.width === 0 || size.height === 0) return undefined;
  canvas.width = Math.max(1, Math.round(size.width * ratio));
  canvas.height = Math.max(1, Math.round(size.height * ratio));
  context.scale(ratio, ratio);
  Object.assign(context, { font: theme.font, textBaseline: "middle", lineJoin: "round" });
  return { context, width: canvas.width / ratio, height: canvas.height / ratio, theme };
}

const painters = new WeakMap<HTMLCanvasElement, CanvasProps["draw"]>();

/** A chart painted afresh at `ratio`, which is sharper than enlarging what the screen shows. */
export function repainted(canvas: HTMLCanvasElement, ratio: number): HTMLCanvasElement {
  const draw = painters.get(canvas);
  const copy = document.createElement("canvas");
  const surface = prepare(copy, canvas.getBoundingClientRect(), ratio, readTheme(canvas));
  if (!draw || !surface) return canvas;
  draw(surface);
  return copy;
}

/** The base of every chart: sharp at any pixel ratio, themed, described, with a hover read-out. */
export function Canvas({ description, draw, aspect, onPick }: CanvasProps) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const tip = useRef<HTMLDivElement>(null);
  const readout = useRef<Readout | undefined>(undefined);
  const [size, setSize] = useState({ width: 0, height: 0 });
  const colours = useStore(scheme);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => entry && setSize(entry.contentRect));
    if (canvas.current) observer.observe(canvas.current);
    const repaint = () => setSize(({ width, height }) => ({ width, height }));
    document.fonts.addEventListener("loadingdone", repaint);
    return () => {
      observer.disconnect();
      document.fonts.removeEventListener("loadingdone", repaint);
    };
  }, []);

  useLayoutEffect(() => {
    const element = canvas.current;
    if (!element || size.width === 0) return;
    painters.set(element, draw);
    paintSoon(element, () => {
      const surface = prepare(element, size, devicePixelRatio, readTheme(element));
      if (surface) readout.current = draw(surface);
    });
  }, [draw, size, colours]);

  // Written straight to the element, so that moving the pointer does not repaint the chart.
  const show = (event?: PointerEvent) => {
    const element = tip.current;
    if (!element) return;
    element.textContent = (event && readout.current?.(event.offsetX, event.offsetY)) ?? "";
    if (!event) return;
    const room = document.documentElement.clientWidth - element.offsetWidth - 8;
    element.style.left = `${Math.max(8, Math.min(event.clientX + 12, room))}px`;
    element.style.top = `${Math.max(8, event.clientY - element.offsetHeight - 10)}px`;
  };

  return (
    <div class="chart" style={aspect ? { aspectRatio: String(aspect), height: "auto" } : undefined}>
      <canvas
        ref={canvas}
        role="img"
        aria-label={description}
        onPointerMove={show}
        onPointerDown={show}
        onClick={onPick && ((event) => onPick(event.offsetX, event.offsetY))}
        style={onPick && { cursor: "pointer" }}
        onPointerLeave={() => show()}
      />
      <div ref={tip} class="readout" aria-hidden="true" />
    </div>
  );
}
