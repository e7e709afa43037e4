// Pruning in its smallest form: a column is one number x, fitted to one number y.

/** The strengths of a true column and of one that is only noise. */
export const [STRONG, WEAK] = [3, 0.6];
export const ROUNDS = 12;

/** The x that minimises (y − x)² + λ w x². */
export const ridge = (y: number, lambda: number, weight = 1): number => y / (1 + lambda * weight);

/** x after each round of setting w = 1 / x and refitting, from the plain fit x = y. */
export function reweighted(y: number, lambda: number, rounds = ROUNDS): number[] {
  const lengths = [y];
  for (let x = y; lengths.length <= rounds; lengths.push(x)) x = x && ridge(y, lambda, 1 / x);
  return lengths;
}
