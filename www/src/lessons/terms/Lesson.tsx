import { Figure } from "../../charts/Figure";
import { blockColour } from "../../charts/theme";
import { Control } from "../../controls/Control";
import { SeedButton } from "../../controls/SeedButton";
import { isExact } from "../../engine/exact";
import { useSettings } from "../../state/settings";
import { counted } from "../../text/format";
import { Tex } from "../../text/Tex";
import { Lab } from "../frame/Lab";
import { Predict } from "../frame/Predict";
import { Story } from "../frame/Story";
import { Slices } from "../shared/Slices";
import { SWEEPS } from "../shared/solver";
import { Tile, Tiles } from "../shared/Tile";
import { useStudy } from "../shared/useStudy";
import { percent } from "../shared/words";
import { COLUMNS, type Comparison, type Parts, RANKS, study, TABLE } from "./study";
import "./terms.css";

function finding({ terms, byTerms, byBlocks }: Comparison): string {
  const outcome = (runs: Parts[]) => {
    const worst = Math.max(...runs.map(({ error }) => error));
    return isExact(worst) ? "is exact" : `misses by ${percent(worst)}`;
  };
  return `With ${counted(terms, "rank-one term")} the fit ${outcome(byTerms)}. With 2 blocks it ${outcome(byBlocks)}.`;
}

function Runs({ runs, noun, count }: { runs: Parts[]; noun: string; count: number }) {
  return runs.map(({ found }, run) => (
    <div key={run} class="attempt">
      <p class="hint">{run === 0 ? "From one random start" : "From another"}</p>
      <Tiles count={count} narrow={COLUMNS}>
        {found.map(({ owner, rank, picture }, n) => (
          <Tile
            key={n}
            caption={`rank ${rank}`}
            name={`Start ${run + 1}, ${noun} ${n + 1}, of rank ${rank}`}
            map={picture.map}
            profile={picture.profile.data}
            colour={owner === undefined ? "var(--muted)" : blockColour(owner)}
          />
        ))}
      </Tiles>
    </div>
  ));
}

export function Lesson() {
  const settings = useSettings(TABLE);
  const task = useStudy(study, settings.values);

  return (
    <>
      <Story>
        <p>
          This tensor blends a cross of rank 2 and a smile of rank 3. Any block splits into rank-one
          terms, one for each column of <Tex>A</Tex> and <Tex end=":">B</Tex>
          <Tex block>
            {"(AB^\\top) \\circ c = a_1 \\circ b_1 \\circ c + \\dots + a_L \\circ b_L \\circ c"}
          </Tex>
          So rank-one terms alone, known as the <strong>CP</strong> model, can fit this tensor too.
          That takes <Tex>{"2 + 3 = 5"}</Tex> terms, which repeat just two profiles.
        </p>
        <p>
          But a matrix splits in endlessly many ways. For any invertible <Tex end=",">M</Tex>
          <Tex block>{"AB^\\top = (AM)(M^{-1}B^\\top)"}</Tex>
          has other columns and the same product. Terms that share a profile can trade parts freely,
          and the data cannot tell. A block keeps them together.
        </p>
      </Story>
      <Predict prompt="Draw new random starts, and the terms’ pictures will change. Will anything about the terms stay the same?">
        <p>
          Their profiles, and their sums: the terms of one colour always add up to the cross or to
          the smile. No single term means anything, but those sums do. They are the blocks.
        </p>
      </Predict>
      <Lab
        task={task}
        controls={
          <>
            <Control settings={settings} name="terms" />
            <SeedButton settings={settings} name="start">
              New random starts
            </SeedButton>
          </>
        }
        finding={finding}
        playground={({ tensor, terms, byTerms }) => ({
          tensor,
          values: {
            method: "als",
            blocks: terms,
            columns: 1,
            sweeps: SWEEPS,
            start: byTerms[0]?.seed,
          },
        })}
      >
        {({ tensor, byTerms, byBlocks }) => (
          <>
            <Slices tensor={tensor} />
            <Figure
              class="by-terms"
              title="Rank-one terms"
              note="A start that stalls is drawn again."
            >
              <Runs runs={byTerms} noun="term" count={COLUMNS} />
            </Figure>
            <Figure class="by-blocks" title="Blocks">
              <Runs runs={byBlocks} noun="block" count={RANKS.length} />
            </Figure>
          </>
        )}
      </Lab>
    </>
  );
}
