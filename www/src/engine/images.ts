// PNG and JPEG, which the browser decodes. Their pixels go on to `read` as an .npy file.
import type { NamedFile } from "./types";

/** A third of the numbers that one `read` may hold, since a pixel has three. */
const MAX_PIXELS = 33_000_000;
const PNG = [0x89, 0x50, 0x4e, 0x47];
const JPEG = [0xff, 0xd8, 0xff];

const startsWith = (bytes: Uint8Array, start: number[]) =>
  start.every((byte, n) => bytes[n] === byte);

export const isImage = ({ bytes }: NamedFile): boolean =>
  startsWith(bytes, PNG) || startsWith(bytes, JPEG);

/** The pixels that the header declares, so that a huge image is refused before it is decoded. */
function declaredPixels(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (startsWith(bytes, PNG))
    return bytes.length < 24 ? 0 : view.getUint32(16) * view.getUint32(20);
  // A JPEG is a chain of segments, and those that start a frame give its size.
  for (let at = 2; at + 9 < bytes.length; at += 2 + view.getUint16(at + 2)) {
    const marker = view.getUint16(at);
    if (marker >= 0xffc0 && marker <= 0xffc3)
      return view.getUint16(at + 5) * view.getUint16(at + 7);
  }
  return 0;
}

function npy(shape: number[], values: Float32Array): Uint8Array {
  const header = `{'descr': '<f4', 'fortran_order': False, 'shape': (${shape.join(",")},)}\n`;
  const start = [0x93, ...new TextEncoder().encode(`NUMPY\x01\0_\0${header}`)].with(
    8,
    header.length,
  );
  const bytes = new Uint8Array(start.length + values.byteLength);
  bytes.set(start);
  bytes.set(new Uint8Array(values.buffer), start.length);
  return bytes;
}

/** Rows × columns × red, green and blue, or a matrix if it is grey. Transparent pixels are missing. */
export async function decodeImage({ name, bytes }: NamedFile): Promise<NamedFile> {
  if (declaredPixels(bytes) > MAX_PIXELS) {
    throw new Error(`${name}: it is too large: the limit is ${MAX_PIXELS} pixels`);
  }
  const asStored = { colorSpaceConversion: "none", premultiplyAlpha: "none" } as const;
  const image = await createImageBitmap(
    new Blob([bytes as Uint8Array<ArrayBuffer>]),
    asStored,
  ).catch(() => {
    throw new Error(`${name}: the image is truncated or damaged`);
  });
  const { width, height } = image;
  const context = new OffscreenCanvas(width, height).getContext("2d");
  if (!context) throw new Error(`${name}: this browser cannot decode it; convert it to TIFF`);
  context.drawImage(image, 0, 0);
  image.close();
  const { data } = context.getImageData(0, 0, width, height);
  const grey = data.every((value, n) => n % 4 > 1 || value === data[n + 1]);
  const bands = grey ? 1 : 3;
  const values = new Float32Array(width * height * bands).map((_, n) => {
    const pixel = 4 * Math.floor(n / bands);
    return data[pixel + 3] === 0 ? Number.NaN : (data[pixel + (n % bands)] ?? 0);
  });
  return { name, bytes: npy(grey ? [height, width] : [height, width, bands], values) };
}
