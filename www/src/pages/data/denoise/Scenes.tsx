import { useCallback } from "preact/hooks";
import { Canvas, type Surface } from "../../../charts/Canvas";
import { type Domain, domainOf, valuesOf } from "../../../charts/colours";
import { Figure } from "../../../charts/Figure";
import { drawImage } from "../../../charts/image";
import { Swatch } from "../../../charts/Swatch";
import { withFiles } from "../../../engine/files";
import type { Cube } from "../../../engine/restoration";
import type { Pixel } from "../../../engine/spectrum";
import type { StoredTensor } from "../../../engine/stored";
import { useTask } from "../../../state/task";
import { aspectOf } from "../Maps";
import { labelAt, type Mode } from "../modes";
import { mix } from "./mix";
import { decibels } from "./Scores";
import { type Study, type Version, versionsOf } from "./study";
import { useIdentity } from "./useIdentity";

/** Each cube's latest image, so that a fit that ends costs one image, not all of them. */
const painted = new WeakMap<Cube, { bands: string; image: ImageData; domains: Domain[] }>();

/** Without `domains`, the cube sets its own range of brightness. */
async function paint(cube: Cube, bands: number[], signal: AbortSignal, domains?: Domain[]) {
  const known = painted.get(cube);
  if (known?.bands === bands.join()) return known;
  const slices = await withFiles((files) => files.bandsOf(cube, bands), signal);
  const values = slices.map((slice) => valuesOf(slice));
  const ranges = domains ?? values.map((band) => domainOf(band, "amount"));
  const image = new ImageData(mix(values, ranges), slices[0]?.columns ?? 1);
  const entry = { bands: bands.join(), image, domains: ranges };
  painted.set(cube, entry);
  return entry;
}

/** Every image takes the original's range of brightness, so that they compare. */
async function imagesOf(
  original: StoredTensor,
  cubes: (Cube | undefined)[],
  bands: number[],
  signal: AbortSignal,
) {
  const { domains } = await paint(original, bands, signal);
  const images = [];
  for (const cube of cubes) images.push(cube && (await paint(cube, bands, signal, domains)).image);
  return images;
}

interface Pointing {
  pixel: Pixel;
  onPoint(pixel: Pixel): void;
}

interface SceneProps extends Pointing {
  version: Version;
  image?: ImageData;
  shape: number[];
}

function Scene({ version, image, shape: [rows = 1, columns = 1], pixel, onPoint }: SceneProps) {
  const { label, colour, quality } = version;
  const aspect = aspectOf(rows, columns);
  const draw = useCallback(
    (surface: Surface) => {
      if (image) drawImage(surface, image);
      return undefined;
    },
    [image],
  );
  const point = ({
    currentTarget,
    clientX,
    clientY,
  }: PointerEvent & { currentTarget: Element }) => {
    const { x, y, width, height } = currentTarget.getBoundingClientRect();
    const index = (share: number, count: number) =>
      Math.max(0, Math.min(count - 1, Math.floor(share * count)));
    onPoint([index((clientY - y) / height, rows), index((clientX - x) / width, columns)]);
  };
  const place = {
    top: `${(100 * (pixel[0] + 0.5)) / rows}%`,
    left: `${(100 * (pixel[1] + 0.5)) / columns}%`,
  };
  return (
    <div>
      {image ? (
        <div class="scene" onPointerMove={point} onPointerDown={point}>
          <Canvas description={`${label}, in false colour`} {...{ draw, aspect }} />
          <span class="crosshair" style={place} />
        </div>
      ) : (
        <div class="scene awaited hint" style={{ aspectRatio: String(aspect) }}>
          not yet
        </div>
      )}
      <p>
        <Swatch colour={colour} />
        <strong>{label}</strong> {quality && decibels(quality.snrDb)}
      </p>
    </div>
  );
}

/** The original, the noisy cube and each restoration, with three bands as red, green and blue. */
export function Scenes({
  study,
  bands,
  along,
  ...pointing
}: Pointing & { study: Study; bands: number[]; along: Mode }) {
  const { original } = study;
  const versions = versionsOf(study);
  const cubes = versions.map(({ cube }) => cube);
  const { value: images, error } = useTask(
    async (signal) => {
      const all = await imagesOf(original, cubes, bands, signal);
      return new Map(versions.map(({ label }, n) => [label, all[n]]));
    },
    [useIdentity(cubes), bands.join()],
    3000,
  );
  const bare = !along.labels && !along.wavelengths;
  const [red, green, blue] = bands.map((k) => `${bare ? "band " : ""}${labelAt(along, k)}`);
  const key =
    original.shape[2] > 1 ? `Red is ${red}, green ${green}, blue ${blue}.` : "One band, in grey.";
  return (
    <Figure
      title="The scene in false colour"
      note={error ?? `${key}${original.imag ? " Magnitudes only." : ""}`}
    >
      <div
        class="scenes"
        data-count={versions.length}
        style={{ "--aspect": aspectOf(original.shape[0], original.shape[1]) }}
      >
        {versions.map((version) => (
          <Scene
            key={version.label}
            image={version.cube && images?.get(version.label)}
            shape={original.shape}
            {...{ version, ...pointing }}
          />
        ))}
      </div>
    </Figure>
  );
}
