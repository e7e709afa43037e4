import { Figure } from "../../charts/Figure";
import { Profile } from "../../charts/Profile";
import { blockColour } from "../../charts/theme";
import { Control } from "../../controls/Control";
import { type Settings, useSettings } from "../../state/settings";

import { Tex } from "../../text/Tex";
import { Lab } from "../frame/Lab";
import { Predict } from "../frame/Predict";
import { Story } from "../frame/Story";
import { BLANK, PROFILES } from "../shared/drawings";
import { Slices } from "../shared/Slices";
import { Caption, Tile, Tiles } from "../shared/Tile";
import { useStudy } from "../shared/useStudy";
import { ranksInWords } from "../shared/words";
import { Pad, Pixels } from "./Pad";
import { PADS, study, TABLE, type Unmixed } from "./study";
import "./blocks.css";

function finding({ found, recovered }: Unmixed): string {
  if (found.length === 0) return "Found no block. Draw something.";
  const ranks = ranksInWords(found.map(({ rank }) => rank));
  const verdict = recovered
    ? "your pictures are back"
    : "not your pictures. Try simpler ones, or less noise";
  // Kept short: a longer line would wrap, and push the pads down in the middle of a stroke.
  return `Found ${ranks}: ${verdict}.`;
}

function Easels({ settings, ranks }: { settings: Settings<typeof TABLE>; ranks: number[] }) {
  return PADS.map((pad, r) => {
    const look = { name: TABLE[pad].label, drawing: settings.values[pad], colour: blockColour(r) };
    const open = settings.shows(pad);
    return (
      <div key={pad} class="easel">
        <Caption colour={look.colour}>
          {look.name}: <strong>rank {ranks[r]}</strong>
        </Caption>
        <div class="outer">
          {open ? (
            <Pad {...look} onChange={(drawing, how) => settings.set({ [pad]: drawing }, how)} />
          ) : (
            <Pixels {...look} />
          )}
          <span aria-hidden="true">∘</span>
          <Profile
            description={`${look.name}: its weight in each slice`}
            values={PROFILES[r] ?? []}
            colour={look.colour}
            aspect={2}
          />
        </div>
        {open && (
          <button
            type="button"
            aria-label={`Clear ${look.name}`}
            onClick={() => settings.set({ [pad]: BLANK })}
          >
            Clear
          </button>
        )}
      </div>
    );
  });
}

function Found({ found }: Unmixed) {
  return (
    <Figure class="found" title="What the solver finds">
      <Tiles count={PADS.length}>
        {found.map(({ pad, rank, picture }, n) => (
          <Tile
            key={n}
            product
            caption={`rank ${rank}`}
            name={`Found block ${n + 1}, of rank ${rank}`}
            map={picture.map}
            profile={picture.profile.data}
            colour={pad === undefined ? "var(--muted)" : blockColour(pad)}
          />
        ))}
      </Tiles>
      {found.length === 0 && <p class="vacant">no blocks</p>}
    </Figure>
  );
}

export function Lesson() {
  const settings = useSettings(TABLE);
  const task = useStudy(study, settings.values);
  const restore = () =>
    settings.set(Object.fromEntries(PADS.map((pad) => [pad, TABLE[pad].initial])));

  return (
    <>
      <Story>
        <p>
          A picture is a matrix, and a simple picture has a low rank. The cross has only two kinds
          of row that are not blank, so its rank is 2.
        </p>
        <p>
          A <strong>block</strong> is one such picture, its <strong>map</strong>, times a{" "}
          <strong>profile</strong> <Tex>c</Tex> that says how strongly it shows in each slice. A map
          of rank <Tex>L</Tex> is a product <Tex>{"AB^\\top"}</Tex> of two matrices with{" "}
          <Tex>L</Tex> columns each. Adding <Tex>R</Tex> blocks gives the{" "}
          <strong>block-term model</strong>:
          <Tex block>{"\\mathcal{Y} \\approx \\sum_{r=1}^{R} (A_r B_r^\\top) \\circ c_r"}</Tex>
        </p>
        <p>
          The solver gets only the blended slices, with noise added: each 10 dB less is ten times
          the noise energy. Countless sets of pictures could give these blends, but mixing simple
          pictures almost always raises the rank. So it looks for the set with the lowest ranks.
        </p>
      </Story>
      <Predict prompt="Clear a picture. Which has the higher rank: a big filled rectangle, or a diagonal line of six pixels?">
        <p>
          The line, by 6 to 1. Every inked row of the rectangle is the same, while each row of the
          line is new. Rank counts independent rows, not ink.
        </p>
      </Predict>
      <Lab
        task={task}
        controls={
          <>
            <Control settings={settings} name="snr" />
            {PADS.every(settings.shows) && (
              <button type="button" onClick={restore}>
                Restore pictures
              </button>
            )}
          </>
        }
        finding={finding}
        playground={({ tensor }) => ({ tensor, values: {} })}
      >
        {(result) => (
          <>
            <Figure title="Your blocks" note="Draw on them. A stroke that starts on ink rubs out.">
              <Tiles count={PADS.length} narrow={1}>
                <Easels settings={settings} ranks={result.ranks} />
              </Tiles>
            </Figure>
            <Slices tensor={result.tensor} />
            <Found {...result} />
          </>
        )}
      </Lab>
    </>
  );
}
