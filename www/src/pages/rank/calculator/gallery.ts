import {
  COMPLEX_PRODUCT,
  CROSS_PRODUCT,
  matrixProduct,
  polynomialProduct,
  QUATERNION_PRODUCT,
  tabulated,
  W,
} from "../../../cube/famous";
import type { Names } from "../../../cube/products";
import type { Shape, Tensor } from "../../../engine/types";

export interface Exhibit {
  title: string;
  /** A multiplication has `names`. */
  tensor: Tensor & { names?: Names };
  /** What it is, and what is known of it beyond what the lab can prove. */
  story: string;
}

export const GALLERY: readonly Exhibit[] = [
  {
    title: "W",
    tensor: W,
    story:
      "The smallest tensor that fewer terms can approach as closely as one likes, and yet never reach.",
  },
  {
    title: "Complex numbers",
    tensor: COMPLEX_PRODUCT,
    story:
      "Multiplies x₀\u00a0+\u00a0x₁i by y₀\u00a0+\u00a0y₁i. The schoolbook way takes four real products. Its rank depends on which " +
      "numbers the terms may hold.",
  },
  {
    title: "Karatsuba",
    tensor: polynomialProduct(2),
    story:
      "Multiplies x₀\u00a0+\u00a0x₁t by y₀\u00a0+\u00a0y₁t, or two numbers of two digits. Slice 1 gives the constant, slice 2 the " +
      "coefficient of t, and slice 3 that of t². The schoolbook way takes four products.",
  },
  {
    title: "Cross product",
    tensor: CROSS_PRODUCT,
    story: "The cross product of two vectors in space. The usual formula takes six products.",
  },
  {
    title: "Quaternions",
    tensor: QUATERNION_PRODUCT,
    story:
      "Multiplies x₀\u00a0+\u00a0x₁i + x₂j + x₃k by another quaternion, which usually takes 16 products. Longer proofs than " +
      "the lab's show that its rank is 8 over the real numbers, and 7 over the complex numbers.",
  },
  {
    title: "2×2 matrices",
    tensor: matrixProduct(2, 2, 2),
    story:
      "Multiplies two 2×2 matrices, which usually takes eight products. Strassen did it with seven in 1969. " +
      "In 1971 Winograd showed, by a longer proof than the lab's, that six cannot do.",
  },
];

const isSame = (x: Tensor, y: Tensor): boolean =>
  `${x.shape}` === `${y.shape}` &&
  !x.imag &&
  !y.imag &&
  x.data.every((entry, n) => entry === y.data[n]);

/** Goes by the entries, so a tensor is recognised however it was typed. */
export const exhibitOf = (tensor: Tensor): Exhibit | undefined =>
  GALLERY.find((exhibit) => isSame(exhibit.tensor, tensor));

/** Single digits, of either sign. */
export const randomTensor = (shape: Shape): Tensor =>
  tabulated(shape, () => Math.floor(Math.random() * 19) - 9);
