import type { Shape, Tensor } from "./types";

/** A tensor kept in blobs, which pass between threads with no copy and so never stall the page. */
export interface StoredTensor {
  shape: Shape;
  data: Blob;
  imag?: Blob;
}

const toBlob = (values: Float64Array) => new Blob([values as Float64Array<ArrayBuffer>]);
const toValues = async (part: Blob | Float64Array) =>
  part instanceof Blob ? new Float64Array(await part.arrayBuffer()) : part;

export function store({ shape, data, imag }: Tensor): StoredTensor {
  return { shape, data: toBlob(data), ...(imag && { imag: toBlob(imag) }) };
}

export async function load({ shape, data, imag }: Tensor | StoredTensor): Promise<Tensor> {
  return { shape, data: await toValues(data), ...(imag && { imag: await toValues(imag) }) };
}
