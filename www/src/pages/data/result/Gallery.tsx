import { useState } from "preact/hooks";
import { valuesOf } from "../../../charts/colours";
import { Figure } from "../../../charts/Figure";
import { Swatch } from "../../../charts/Swatch";
import { blockColour } from "../../../charts/theme";
import { Notice } from "../../../controls/Notice";
import type { Picture } from "../../../engine/pictures";
import { withSolver } from "../../../engine/solver";
import type { Fit } from "../../../engine/types";
import { useTask } from "../../../state/task";
import { Curves } from "../Curves";
import { Maps } from "../Maps";
import type { Mode } from "../modes";

const PAGE = 6;

interface Mark {
  slot: number;
  place: number;
}

interface BlockProps extends Picture, Mark {
  rank: number;
  along: Mode;
}

function BlockCard({ slot, place, rank, along, map, profile }: BlockProps) {
  const name = `Block ${place + 1}`;
  const colour = blockColour(slot);
  const curve = (label: string, phase: boolean) => (
    <Curves
      description={`${name}: its ${label} along ${along.name}`}
      along={along}
      curves={[{ label: name, colour, values: valuesOf(profile, phase) }]}
      y={{ label, covers: [0] }}
    />
  );
  return (
    <div class="block">
      <p>
        <Swatch colour={colour} />
        {name}: <strong>rank {rank}</strong>
      </p>
      <Maps name={`${name}: its map`} matrix={map} />
      <div>
        {curve(profile.imag ? "magnitude" : "weight", false)}
        {profile.imag && curve("phase", true)}
      </div>
    </div>
  );
}

interface GalleryProps {
  title: string;
  note: string;
  fit: Fit;
  along: Mode;
  /** What gave each block its colour and number in the run, if that is on show. */
  marks?: (Mark | undefined)[];
}

/** Each block's map beside its c, strongest first, a few at a time. */
export function Gallery({ title, note, fit, along, marks }: GalleryProps) {
  const [wanted, setWanted] = useState(0);
  const count = fit.blocks.length;
  const first = wanted < count ? wanted : 0;
  const { value: cards, error } = useTask(
    async (signal) => {
      const blocks = fit.blocks.slice(first, first + PAGE);
      const { pictures } = await withSolver(
        (solver) => solver.picture({ ...fit, blocks }, [], 0),
        signal,
      );
      return pictures.map((picture, n) => (
        <BlockCard
          key={n}
          {...{ ...picture, along }}
          {...(marks?.[first + n] ?? { slot: first + n, place: first + n })}
          rank={blocks[n]?.rank ?? 0}
        />
      ));
    },
    [fit, first],
  );
  return (
    <Figure {...{ title, note }}>
      {error && <Notice>{error}</Notice>}
      {count === 0 ? (
        <p class="hint">This fit has no blocks.</p>
      ) : (
        <div class="gallery">{cards}</div>
      )}
      {count > PAGE && (
        <div class="buttons pager">
          <button type="button" disabled={first === 0} onClick={() => setWanted(first - PAGE)}>
            Stronger
          </button>
          <span class="hint">
            {first + 1} to {Math.min(count, first + PAGE)} of {count}
          </span>
          <button
            type="button"
            disabled={first + PAGE >= count}
            onClick={() => setWanted(first + PAGE)}
          >
            Weaker
          </button>
        </div>
      )}
    </Figure>
  );
}
