export interface Recipe {
  shape: Shape;
  ranks: number[];
  /** Exact, over the whole tensor. Infinity adds no noise. */
  snrDb: number;
  seed?: number;
  complex?: boolean;
  /** Negative entries of the true factors become 0. */
  nonnegative?: boolean;
  /** The share of entries, from 0 to below 1, that become NaN. */
  missing?: number;
}

export interface Noisy {
  tensor: Tensor;
  sigma: number;
}

export interface Problem extends Noisy {
  truth: Block[];
}
