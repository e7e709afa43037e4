import { download } from "../controls/download";
import { repainted } from "./Canvas";
import { readTheme } from "./theme";

/** Draws the figure's words one by one, each where the browser laid it out. */
function copyText(figure: HTMLElement, context: CanvasRenderingContext2D): void {
  const walker = document.createTreeWalker(figure, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  context.textBaseline = "middle";
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    const parent = node.parentElement;
    if (!parent || parent.closest("button, select, .readout, .unseen")) continue;
    const { fontStyle, fontWeight, fontSize, fontFamily, color } = getComputedStyle(parent);
    context.font = `${fontStyle} ${fontWeight} ${fontSize} ${fontFamily}`;
    context.fillStyle = color;
    for (const word of node.textContent?.matchAll(/\S+/g) ?? []) {
      range.setStart(node, word.index);
      range.setEnd(node, word.index + word[0].length);
      const { x, y, width, height } = range.getBoundingClientRect();
      if (width > 0) context.fillText(word[0], x, y + height / 2);
    }
  }
}

/** Saves a figure as it stands on the page: its canvases, swatches, tinted cells and words. */
export function savePng(figure: HTMLElement, title: string): void {
  const box = figure.getBoundingClientRect();
  const zoom = Math.max(2, devicePixelRatio);
  const size = { width: box.width * zoom, height: box.height * zoom };
  const picture = Object.assign(document.createElement("canvas"), size);
  const context = picture.getContext("2d");
  if (!context) return;
  context.scale(zoom, zoom);
  context.fillStyle = readTheme(figure).surface;
  context.fillRect(0, 0, box.width, box.height);
  context.translate(-box.x, -box.y);

  for (const element of figure.querySelectorAll("canvas, .swatch, .tinted")) {
    const { x, y, width, height } = element.getBoundingClientRect();
    context.fillStyle = getComputedStyle(element).backgroundColor;
    context.fillRect(x, y, width, height);
    if (element instanceof HTMLCanvasElement)
      context.drawImage(repainted(element, zoom), x, y, width, height);
  }
  copyText(figure, context);

  const name =
    title
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join("-") ?? "figure";
  picture.toBlob((blob) => blob && download(`blockterm-${name}.png`, blob));
}
