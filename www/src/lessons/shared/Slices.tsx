import { max, range } from "d3-array";
import { type Matrix, sliceOf } from "../../engine/slices";
import type { Tensor } from "../../engine/types";
import { Tile, Tiles } from "./Tile";

interface SlicesProps {
  tensor: Tensor;
  /** How many rows they are set in. */
  rows?: number;
  /** As for `Tiles`. */
  size?: number;
  caption?(slice: Matrix, k: number): string;
}

/** Every slice of a small tensor, in the same colours. */
export function Slices({ tensor, rows = 1, size, caption }: SlicesProps) {
  const count = tensor.shape[2];
  const reach = max(tensor.data, Math.abs) || 1;
  return (
    <Tiles count={count / rows} narrow={count / 2} size={size}>
      {range(count).map((k) => {
        const map = sliceOf(tensor, k);
        const look = { map, caption: caption?.(map, k) };
        return <Tile key={k} name={`Slice ${k + 1}`} domain={[-reach, reach]} {...look} />;
      })}
    </Tiles>
  );
}
