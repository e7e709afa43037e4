// The higher-order SVD of De Lathauwer, De Moor and Vandewalle (2000).
import { otherModes, placeInUnfolding } from "../../cube/scene";
import { byMode, type Mode, type Triple } from "../../cube/view";
import type { Matrix } from "../../engine/slices";
import type { Shape, Tensor } from "../../engine/types";
import { blockOf, columnsOf, dot, norm, singleSlice, vectorOf } from "../shared/algebra";
import type { Solver } from "../shared/solver";

/** The matrix whose columns are the fibres along `mode`, laid out as the cube shows them. */
export function unfolding({ shape, data }: Tensor, mode: Mode): Matrix & { data: Float64Array } {
  const [rows, columns] = [shape[mode], data.length / shape[mode]];
  // An entry's place is linear in its indices, so one step along each mode tells all.
  const [down, across, away] = byMode((m) => {
    const [row, column] = placeInUnfolding(
      shape,
      mode,
      byMode((other) => Number(other === m)),
    );
    return row * columns + column;
  });
  const flat = new Float64Array(data.length);
  for (let i = 0, n = 0; i < shape[0]; i++) {
    for (let j = 0; j < shape[1]; j++) {
      for (let k = 0; k < shape[2]; k++) flat[i * down + j * across + k * away] = data[n++] ?? 0;
    }
  }
  return { rows, columns, data: flat };
}

/** An unfolding's singular values, largest first, and its left singular vectors. */
export interface Basis {
  values: number[];
  vectors: Float64Array[];
}

export async function basisOf(solver: Solver, tensor: Tensor, mode: Mode): Promise<Basis> {
  const { rows, columns, data } = unfolding(tensor, mode);
  const row = (n: number) => data.subarray(n * columns, (n + 1) * columns);
  const products = new Float64Array(rows * rows);
  for (let m = 0; m < rows; m++) {
    for (let n = 0; n <= m; n++)
      products[m * rows + n] = products[n * rows + m] = dot(row(m), row(n));
  }
  // The solver hands a block back in SVD form. Adding a multiple of the identity keeps the
  // vectors, and spares its one sweep a matrix that is nearly singular.
  const shift = dot(data, data);
  const shifted = products.map((entry, n) => (n % (rows + 1) === 0 ? entry + shift : entry));
  const gram = { rows, columns: rows, data: shifted };
  const start = [blockOf(gram, Float64Array.of(1))];
  const fit = await solver.fit(singleSlice(gram), { method: "als", start, maxIterations: 1 });
  const vectors = fit.blocks.flatMap(columnsOf).map(({ b }) => b);
  const stretched = (u: Float64Array) => vectorOf(rows, (m) => dot(u, products.subarray(m * rows)));
  return { values: vectors.map((u) => Math.sqrt(norm(stretched(u)))), vectors };
}

/** Every fibre along `mode` multiplied by the matrix with these `rows`. */
function times({ shape, data }: Tensor, mode: Mode, rows: Float64Array[]): Tensor {
  const length = shape[mode];
  const inner = otherModes(mode).reduce<number>(
    (size, m) => (m > mode ? size * shape[m] : size),
    1,
  );
  const outer = data.length / length / inner;
  const product = new Float64Array(outer * rows.length * inner);
  for (let p = 0, to = 0; p < outer; p++) {
    for (const row of rows) {
      for (let q = 0; q < inner; q++) {
        let sum = 0;
        for (let n = 0, from = p * length * inner + q; n < length; n++, from += inner) {
          sum += (row[n] ?? 0) * (data[from] ?? 0);
        }
        product[to++] = sum;
      }
    }
  }
  return { shape: shape.with(mode, rows.length) as Shape, data: product };
}

const transposed = (vectors: Float64Array[]): Float64Array[] =>
  Array.from(vectors[0] ?? [], (_, n) => vectorOf(vectors.length, (r) => vectors[r]?.[n] ?? 0));

const alongEachMode = (tensor: Tensor, rows: Triple<Float64Array[]>): Tensor =>
  times(times(times(tensor, 0, rows[0]), 1, rows[1]), 2, rows[2]);

/** The tensor in the leading `ranks` vectors of each basis, and what that core expands back to. */
export function truncated(tensor: Tensor, bases: Triple<Basis>, ranks: Triple) {
  const kept = byMode((mode) => bases[mode].vectors.slice(0, ranks[mode]));
  const core = alongEachMode(tensor, kept);
  return {
    core,
    rebuilt: alongEachMode(
      core,
      byMode((mode) => transposed(kept[mode])),
    ),
  };
}
