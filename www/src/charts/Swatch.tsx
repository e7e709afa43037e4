/** A small key in a series' or a block's colour. */
export function Swatch({ colour, dashed }: { colour: string; dashed?: boolean }) {
  return <span class={dashed ? "swatch dashed" : "swatch"} style={{ backgroundColor: colour }} />;
}
