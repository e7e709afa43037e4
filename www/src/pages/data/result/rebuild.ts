/** The lines that rebuild a tensor from its saved factors. A test holds them to docs/formats.md. */
export const REBUILD = {
  "Python, after import numpy as np": `saved = np.load("blockterm.npz")
C = np.repeat(saved["C"], saved["ranks"], axis=1)
X = np.einsum("il,jl,kl->ijk", saved["A"], saved["B"], C)`,
  "MATLAB or Octave": `load("blockterm.mat", "A", "B", "C", "ranks");
BC = reshape(permute(B, [1 3 2]) .* permute(repelem(C, 1, ranks), [3 1 2]), [], sum(ranks));
X = reshape(A * BC.', size(A, 1), size(B, 1), []);`,
};
