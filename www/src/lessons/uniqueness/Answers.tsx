import { Figure } from "../../charts/Figure";
import { Cube } from "../../cube/Cube";
import { mapOf } from "../../engine/slices";
import type { Block } from "../../engine/types";
import { lookOfBlock } from "../shared/blockParts";
import { INK, SHAPE } from "../shared/drawings";
import { Signed } from "../shared/Signed";
import { Caption, Tile } from "../shared/Tile";

/** Pairs of blocks, each beside the tensor that it adds up to. */
export function Answers({ pairs }: { pairs: Block[][] }) {
  return (
    <Figure
      class="answers-compared"
      title={pairs.length > 1 ? "Two answers" : "One answer"}
      note="Each block is a map and a profile."
    >
      {pairs.map((pair, n) => (
        <Signed key={n} signs="+=">
          {pair.map((block, r) => (
            <Tile
              key={r}
              product
              caption={`rank ${block.rank}`}
              name={`Answer ${n + 1}, block ${r + 1}, of rank ${block.rank}`}
              map={mapOf(block)}
              domain={INK}
              profile={block.c}
              {...lookOfBlock(r)}
            />
          ))}
          <div>
            <Cube
              description={`Sum ${n + 1}`}
              of={{ shape: SHAPE, terms: pair }}
              domain={INK}
              aspect={1}
            />
            <Caption>sum {n + 1}</Caption>
          </div>
        </Signed>
      ))}
    </Figure>
  );
}
