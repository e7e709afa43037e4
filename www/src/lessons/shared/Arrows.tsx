import { useContext } from "preact/hooks";
import { type Point, strokePath, write } from "../../charts/axes";
import { Canvas, type Surface } from "../../charts/Canvas";
import { formatNumber } from "../../text/format";
import { Lit } from "../frame/Part";

export interface Arrow {
  label: string;
  to: Point;
  colour: string;
  /** The name by which the words point at it. */
  part?: string;
}

const inWords = ({ label, to }: Arrow) =>
  `${label}: (${to.map((value) => formatNumber(Number(value.toFixed(2)))).join(", ")})`;

/** Vectors of two entries as arrows in the plane, each on the dashed line of its multiples. */
export function Arrows({ arrows, reach }: { arrows: Arrow[]; reach: number }) {
  const lit = useContext(Lit);

  function draw(surface: Surface) {
    const { context, width, height, theme } = surface;
    const scale = (Math.min(width, height) / 2 - 1.8 * theme.em) / reach;
    const at = (x: number, y: number): Point => [width / 2 + scale * x, height / 2 - scale * y];
    const axis = { colour: "var(--edge)" };
    strokePath(surface, [at(-reach, 0), at(reach, 0)], axis);
    strokePath(surface, [at(0, -reach), at(0, reach)], axis);
    write(surface, "first entry", at(-reach, -0.08 * reach), "left");
    write(surface, " second entry", at(0, -0.95 * reach), "left");
    context.font = `600 ${theme.font}`;

    for (const { label, to, colour, part } of arrows) {
      const length = Math.hypot(...to);
      const [x, y] = [to[0] / length, to[1] / length];
      /** The point `ahead` along the arrow, and `aside` to its left. */
      const along = (ahead: number, aside = 0) => at(ahead * x - aside * y, ahead * y + aside * x);
      const head = (0.7 * theme.em) / scale;
      const stroke = { colour, width: part && part === lit ? 6 : 3 };
      const [left, right] = [along(length - head, head / 2), along(length - head, -head / 2)];
      strokePath(surface, [along(-reach), along(0)], { colour, dashed: true });
      strokePath(surface, [along(0), along(length)], stroke);
      strokePath(surface, [left, along(length), right], stroke);
      write(
        surface,
        label,
        along(length + head + (Math.abs(x) * context.measureText(label).width) / 2 / scale),
        "center",
        theme.ink,
      );
    }
    return () => arrows.map(inWords).join("\n");
  }

  return (
    <Canvas description={`Arrows in the plane. ${arrows.map(inWords).join("; ")}`} draw={draw} />
  );
}
