import type { ComponentChildren } from "preact";
import type { Domain } from "../../charts/colours";
import { Heatmap } from "../../charts/Heatmap";
import { Profile } from "../../charts/Profile";
import { Swatch } from "../../charts/Swatch";
import type { Matrix } from "../../engine/slices";
import "./tiles.css";

/** A row of equal cells, `count` to a line, or `narrow` to a line on a phone. */
export function Tiles(props: { count: number; narrow?: number; children: ComponentChildren }) {
  const { count, narrow = count, children } = props;
  return (
    <div class="tiles" style={{ "--wide": count, "--narrow": narrow }}>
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
  caption: string;
  /** What the tile is, for those who cannot see it. Default: its caption. */
  name?: string;
  map: Matrix;
  domain?: Domain;
  /** Drawn with the map, in `colour`. */
  profile?: ArrayLike<number>;
  colour?: string;
  /** Sets the profile beside the map, as a product, rather than beneath it. */
  product?: boolean;
}

/** A captioned picture of a matrix, or of a block. */
export function Tile({
  caption,
  name = caption,
  map,
  domain,
  profile,
  colour,
  product,
}: TileProps) {
  return (
    <div>
      <Caption colour={colour}>{caption}</Caption>
      <div class={product ? "outer" : "tile"}>
        <Heatmap description={name} matrix={map} domain={domain} />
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
    </div>
  );
}
