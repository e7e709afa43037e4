import { useContext } from "preact/hooks";
import { ColourBar } from "../../charts/ColourBar";
import type { Domain } from "../../charts/colours";
import { Figure } from "../../charts/Figure";
import { Cube, type CubeProps } from "../../cube/Cube";
import { FACTORS } from "../../cube/parts";
import { useTurn } from "../../cube/view";
import { Lit } from "../frame/Part";
import { Caption } from "./Tile";
import "./cubes.css";

export interface Shown extends Omit<CubeProps, "description"> {
  caption: string;
  /** What stands before it in an equation, such as "+". */
  sign?: string;
  /** The name by which the words point at it. */
  part?: string;
  /** That part's colour, which marks its caption. */
  colour?: string;
}

interface CubesProps {
  title: string;
  note?: string;
  cubes: Shown[];
  /** The cubes to a row. By default, all of them. */
  across?: number;
  /** The share of the stage's height that the figure takes. */
  share?: number;
  /** Whether it stands beside another figure. */
  half?: boolean;
  /** The colours that the cubes share. */
  domain?: Domain;
  /** What the colours measure, for cubes that show no numbers. It gives them a colour bar. */
  measure?: string;
  /** Pass the scene's `point`, so that pointing at a factor lights its symbol in the words. */
  point?(part?: string): void;
}

export const signedDomain = (reach: number): Domain => [-reach, reach];

/** A figure of cubes that turn together, which may be read as an equation. */
export function Cubes({ title, note, cubes, domain, measure, point, ...layout }: CubesProps) {
  const { across = cubes.length, share = 1, half } = layout;
  const turn = useTurn();
  const name = useContext(Lit);
  const lit = FACTORS.find((factor) => factor === name);
  // On a phone, a term that is fanned out between its edges needs the whole width.
  const fanned = cubes.some(({ of, apart, edges }) => apart && "rank" in of && edges !== false);
  const narrow = fanned ? 1 : Math.min(across, cubes.length > 4 ? 3 : 2);
  const style = {
    "--narrow": narrow,
    "--across": across,
    "--rows": Math.ceil(cubes.length / across),
    "--share": share,
    "--bar": Number(measure !== undefined),
  };
  return (
    <Figure title={title} note={note} class={half ? "half" : undefined}>
      <div class="cubes" style={style}>
        {cubes.map(({ caption, sign, part, colour, ...cube }, place) => (
          <div key={place} class="part" data-part={part}>
            {sign && <span class="sign">{sign}</span>}
            <Cube
              description={caption}
              onPoint={(spot) => point?.(spot && spot.part !== "tensor" ? spot.part : part)}
              {...{ turn, domain, lit }}
              {...cube}
            />
            <Caption colour={colour}>{caption}</Caption>
          </div>
        ))}
      </div>
      {measure && domain && <ColourBar label={measure} palette="signed" domain={domain} />}
    </Figure>
  );
}
