import type { Subject } from "./frames";
import { PICTURE_SIDE, pictureOf } from "./pictures";
import type { Block, Shape, Tensor } from "./types";

/** More entries than this would stall the page as they are copied to it. */
const MOST_ENTRIES = 2 ** 19;
/** A first slice this much weaker than the strongest would make a blank front for the cube. */
const BLANK = 0.1;

/** Every `stride`th entry along each mode, with rows and columns skipped as a picture skips them. */
function thin({ shape: [rows, columns, slices], data, imag }: Tensor) {
  const [down, across] = [Math.ceil(rows / PICTURE_SIDE), Math.ceil(columns / PICTURE_SIDE)];
  const [height, width] = [Math.ceil(rows / down), Math.ceil(columns / across)];
  const back = Math.ceil((height * width * slices) / MOST_ENTRIES);
  const depth = Math.ceil(slices / back);
  const pick = (values: Float64Array) =>
    new Float64Array(height * width * depth).map((_, n) => {
      const pixel = Math.floor(n / depth);
      const [i, j] = [Math.floor(pixel / width) * down, (pixel % width) * across];
      return values[(i * columns + j) * slices + (n % depth) * back] ?? 0;
    });
  const shape: Shape = [height, width, depth];
  const strides: Shape = [down, across, back];
  return { sample: { shape, data: pick(data), imag: imag && pick(imag) }, strides };
}

function frontOf({ shape: [, , slices], data }: Tensor): number {
  const sizes = new Float64Array(slices);
  data.forEach((entry, n) => {
    sizes[n % slices] = (sizes[n % slices] ?? 0) + Math.abs(entry || 0);
  });
  const largest = sizes.reduce((a, b) => Math.max(a, b));
  return (sizes[0] ?? 0) >= BLANK * largest ? 0 : sizes.indexOf(largest);
}

export function subjectOf(tensor: Tensor, truth?: Block[]): Subject {
  const { sample, strides } = thin(tensor);
  return {
    ...{ shape: tensor.shape, sample, strides, front: frontOf(sample) * strides[2] },
    truth: truth?.map((block) => ({ block, picture: pictureOf(block, block) })),
  };
}
