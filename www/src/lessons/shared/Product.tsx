import { Heatmap } from "../../charts/Heatmap";
import { mapOf } from "../../engine/slices";
import type { Block } from "../../engine/types";
import { Part } from "../frame/Part";
import { vectorOf } from "./algebra";
import { INK, SIDE } from "./drawings";
import { Caption } from "./Tile";
import "./tiles.css";

interface ProductProps {
  caption: string;
  /** Of a drawing's size. */
  block: Block;
  /** The columns to leave room for, so that the maps in a row have one size. */
  room?: number;
}

/** A map, with A down its side and Bᵀ along its top. */
export function Product({ caption, block, room = block.rank }: ProductProps) {
  const { rank, a, b } = block;
  if (rank === 0) return <p class="vacant">rank 0</p>;
  const transposed = vectorOf(b.length, (n) => b[(n % SIDE) * rank + Math.floor(n / SIDE)] ?? 0);
  return (
    <div>
      <div class="product" style={{ "--room": room, "--rank": rank, "--side": SIDE }}>
        <Part name="a">
          <Heatmap
            description={`${caption}: A`}
            matrix={{ rows: SIDE, columns: rank, data: a }}
            domain={INK}
            aspect={rank / SIDE}
          />
        </Part>
        <Part name="b">
          <Heatmap
            description={`${caption}: B transposed`}
            matrix={{ rows: rank, columns: SIDE, data: transposed }}
            domain={INK}
            aspect={SIDE / rank}
          />
        </Part>
        <Part name="map">
          <Heatmap description={caption} matrix={mapOf(block)} domain={INK} />
        </Part>
      </div>
      <Caption>{caption}</Caption>
    </div>
  );
}
