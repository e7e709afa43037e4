import type { ComponentChildren } from "preact";
import type { Domain, Palette } from "../../charts/colours";
import { Heatmap } from "../../charts/Heatmap";
import { Profile } from "../../charts/Profile";
import { Swatch } from "../../charts/Swatch";
import type { Matrix } from "../../engine/slices";
import { Part } from "../frame/Part";
import "./tiles.css";

interface TilesProps {
  count: number;
  narrow?: number;
  /** The most that a cell may be wide, as a share of the stage's height. */
  size?: number;
  children: ComponentChildren;
}

/** A row of equal cells, `count` to a line, or `narrow` to a line on a phone. */
export function Tiles({ count, narrow = count, size, children }: TilesProps) {
  return (
    <div class="tiles" style={{ "--wide": count, "--narrow": narrow, "--size": size }}>
      {children}
    </div>
  );
}

export function Caption({ colour, children }: { colour?: string; children: ComponentChildren }) {
  return (
    <p class="caption">
      {colour && <Swatch colour={colour} />}
      {children}
    </p>
  );
}

interface TileProps {
  caption?: string;
  /** The name that the lesson's words point at it by. */
  part?: string;
  /** What the tile is, for those who cannot see it. Default: its caption. */
  name?: string;
  map: Matrix;
  palette?: Palette;
  domain?: Domain;
  /** The map's width over its height. */
  aspect?: number;
  /** Drawn with the map, in `colour`. */
  profile?: ArrayLike<number>;
  colour?: string;
  /** Sets the profile beside the map, as a product, rather than beneath it. */
  product?: boolean;
}

/** A captioned picture of a matrix, or of a block. */
export function Tile({
  caption,
  part,
  name = caption ?? "",
  map,
  profile,
  colour,
  product,
  ...look
}: TileProps) {
  return (
    <Part name={part}>
      {caption && <Caption colour={colour}>{caption}</Caption>}
      <div class={product ? "outer" : "tile"}>
        <Heatmap description={name} matrix={map} {...look} />
        {product && <span aria-hidden="true">∘</span>}
        {profile && (
          <Profile
            description={`${name}: its weight in each slice`}
            values={profile}
            colour={colour ?? "var(--muted)"}
            aspect={product ? 2 : 3}
          />
        )}
      </div>
    </Part>
  );
}
