const BLOCK_COLOURS = 10;

/** The CSS colour of the block in `slot`. Charts accept it wherever they take a colour. */
export const blockColour = (slot: number): string => `var(--block-${slot % BLOCK_COLOURS})`;

/** The page's style, in the terms that a canvas understands. */
export interface Theme {
  ink: string;
  muted: string;
  line: string;
  surface: string;
  /** The size of chart text in CSS pixels. Measure margins in it, so that presenter mode scales them. */
  em: number;
  font: string;
  /** Resolves "var(--name)"; any other colour passes through. */
  colour(css: string): string;
}

export function readTheme(element: Element): Theme {
  const style = getComputedStyle(element);
  const colour = (css: string) =>
    css.startsWith("var(") ? style.getPropertyValue(css.slice(4, -1)).trim() : css;
  return {
    ink: colour("var(--ink)"),
    muted: colour("var(--muted)"),
    line: colour("var(--line)"),
    surface: colour("var(--surface)"),
    em: Number.parseFloat(style.fontSize),
    font: `${style.fontSize} ${style.fontFamily}`,
    colour,
  };
}
