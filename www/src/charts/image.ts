import type { Surface } from "./Canvas";

/** A rectangle of a surface, in CSS pixels. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Fills the surface or a box in it with an image, crisp when enlarged. Its clear pixels are holes. */
export function drawImage(surface: Surface, image: ImageData, box?: Box): void {
  const { context, theme } = surface;
  const { x, y, width, height } = box ?? { ...surface, x: 0, y: 0 };
  context.fillStyle = theme.colour("var(--hole)");
  // The inset keeps a dark fringe from showing round an image that lies between pixels.
  context.fillRect(x + 1, y + 1, width - 2, height - 2);
  const source = new OffscreenCanvas(image.width, image.height);
  source.getContext("2d")?.putImageData(image, 0, 0);
  context.imageSmoothingEnabled = image.width > width * devicePixelRatio;
  context.drawImage(source, x, y, width, height);
}
