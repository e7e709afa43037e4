import { Figure } from "../../charts/Figure";
import type { Block } from "../../engine/types";
import { columnsOf } from "../shared/algebra";
import { asCube, lookOfBlock } from "../shared/blockParts";
import { Cubes } from "../shared/Cubes";
import { INK, SIDE } from "../shared/drawings";
import { sideBySide } from "../shared/factored";
import { Product } from "../shared/Product";
import { Signed } from "../shared/Signed";
import { Tile, Tiles } from "../shared/Tile";
import { COLUMNS, type Comparison, type Parts, RANKS, TRUTH } from "./study";
import { turned } from "./turned";
import "./terms.css";

const [CROSS] = TRUTH;
const LAYERS = columnsOf(CROSS) as [Block, Block];

export function Split() {
  const terms = LAYERS.map((of, l) => ({
    of,
    caption: `term ${l + 1}`,
    part: "term",
    sign: l === 0 ? "=" : "+",
    edges: false,
  }));
  return (
    <Cubes
      title="A block of rank 2 is two rank-one terms"
      note="All three fade alike."
      cubes={[{ ...asCube(CROSS, 0), caption: "the block" }, ...terms]}
      domain={INK}
    />
  );
}

export function Turning({ degrees }: { degrees: number }) {
  const layers = turned(...LAYERS, degrees);
  const joined = (factor: "a" | "b") =>
    sideBySide(
      SIDE,
      layers.map((layer) => layer[factor]),
    );
  return (
    <Figure title="Other layers, the same sum" note="Red is positive, and blue is negative.">
      <Signed signs="+=">
        {layers.map((layer, l) => (
          <Product key={l} caption={`layer ${l + 1}`} block={layer} room={layers.length} />
        ))}
        <Product caption="their sum" block={{ ...CROSS, a: joined("a"), b: joined("b") }} />
      </Signed>
    </Figure>
  );
}

function Runs({ runs, noun, count }: { runs: Parts[]; noun: string; count: number }) {
  return runs.map(({ found }, run) => (
    <div key={run} class="attempt">
      <p class="hint">{run === 0 ? "From one random start" : "From another"}</p>
      <Tiles count={count} size={runs.length > 1 ? 0.24 : 0.4}>
        {found.map(({ owner, rank, picture }, n) => (
          <Tile
            key={n}
            name={`Start ${run + 1}, ${noun} ${n + 1}, of rank ${rank}`}
            map={picture.map}
            profile={picture.profile.data}
            {...lookOfBlock(owner)}
          />
        ))}
      </Tiles>
    </div>
  ));
}

export function Terms({ runs }: { runs: Parts[] }) {
  return (
    <Figure class="by-terms" title="Rank-one terms" note="Each layer above its profile.">
      <Runs runs={runs} noun="term" count={COLUMNS} />
    </Figure>
  );
}

export function TermsAndBlocks({ byTerms, byBlocks }: Comparison) {
  return (
    <>
      <Terms runs={byTerms} />
      <Figure class="by-blocks" title="Blocks">
        <Runs runs={byBlocks} noun="block" count={RANKS.length} />
      </Figure>
    </>
  );
}
