import { max, range } from "d3-array";
import { Figure } from "../../charts/Figure";
import { sliceOf } from "../../engine/slices";
import type { Tensor } from "../../engine/types";
import { Tile, Tiles } from "./Tile";

/** Every slice of a small tensor, in the same colours. */
export function Slices({ tensor }: { tensor: Tensor }) {
  const count = tensor.shape[2];
  const reach = max(tensor.data, Math.abs) || 1;
  return (
    <Figure title="The slices" note="All that the solver sees.">
      <Tiles count={count} narrow={count / 2}>
        {range(count).map((k) => (
          <Tile
            key={k}
            caption={`slice ${k + 1}`}
            map={sliceOf(tensor, k)}
            domain={[-reach, reach]}
          />
        ))}
      </Tiles>
    </Figure>
  );
}
