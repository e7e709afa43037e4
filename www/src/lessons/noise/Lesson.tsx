import { least, sum } from "d3-array";
import { Figure } from "../../charts/Figure";
import { LineChart } from "../../charts/LineChart";
import { blockColour } from "../../charts/theme";
import { Control } from "../../controls/Control";
import { useSettings } from "../../state/settings";
import { counted } from "../../text/format";
import { Tex } from "../../text/Tex";
import { Lab } from "../frame/Lab";
import { Predict } from "../frame/Predict";
import { Story } from "../frame/Story";
import { Tile, Tiles } from "../shared/Tile";
import { useStudy } from "../shared/useStudy";
import { ranksInWords } from "../shared/words";
import { Spectrum } from "./Spectrum";
import { type Level, MAP, study, TABLE } from "./study";
import "./noise.css";

const levelAt = (levels: Level[], snr: number) =>
  least(levels, (level) => Math.abs(level.snr - snr)) as Level;

function finding({ above, ranks }: Level): string {
  const found = ranks.length > 0 ? ranksInWords(ranks) : "no block";
  return `Above the edge: ${counted(above, "singular value")}. The solver finds ${found}.`;
}

export function Lesson() {
  const settings = useSettings(TABLE);
  const { snr } = settings.values;
  const task = useStudy(study);

  return (
    <>
      <Story>
        <p>
          This tensor is a single block: a heart of rank 5, the same in four slices. Its map is a
          sum of five rank-one layers, and their strengths are its <strong>singular values</strong>.
          The first draws a blob, and the weaker ones carve the outline.
        </p>
        <p>
          Noise has full rank, but it spreads itself thinly over all its layers. In an{" "}
          <Tex>{"I \\times J"}</Tex> matrix of noise with standard deviation{" "}
          <Tex end=",">{"\\sigma"}</Tex> even the strongest reaches only about
          <Tex block>{"\\sigma \\, (\\sqrt{I} + \\sqrt{J})"}</Tex>
          That is the <strong>noise edge</strong>. A singular value well above it is signal, though
          the noise inflates it. One that sinks to it is lost among the noise’s own.
        </p>
        <p>
          The solver is not told <Tex end=".">{"\\sigma"}</Tex> It estimates the edge, and keeps
          what clears it by a margin. So the rank that it reports is the rank that this data can
          show.
        </p>
      </Story>
      <Predict prompt="At −10 dB the noise has ten times the energy of the signal. Will anything be left of the heart?">
        <p>
          Its rough shape. The heart packs its energy into a few layers, while the noise spreads
          over 48 layers and four slices. Go lower, and the layers sink one by one, weakest first:
          noise makes the rank found go down, not up.
        </p>
      </Predict>
      <Lab
        task={task}
        controls={<Control settings={settings} name="snr" />}
        finding={({ levels }) => finding(levelAt(levels, snr))}
        playground={({ levels }) => ({ tensor: levelAt(levels, snr).tensor, values: {} })}
      >
        {({ own, levels }) => {
          const level = levelAt(levels, snr);
          return (
            <>
              <Figure title="The block’s map">
                <div class="triptych">
                  <Tiles count={3}>
                    <Tile caption={`True: rank ${own.length}`} map={MAP} />
                    <Tile caption="With noise" map={level.seen} />
                    {level.found ? (
                      <Tile caption={`Found: rank ${level.ranks[0]}`} map={level.found} />
                    ) : (
                      <p class="vacant">nothing found</p>
                    )}
                  </Tiles>
                </div>
              </Figure>
              <Figure class="half" title="Singular values" note="of the noisy map">
                <Spectrum own={own} level={level} description={finding(level)} />
              </Figure>
              <Figure class="half" title="Rank against noise">
                <LineChart
                  description="The rank found climbs from 0 to 5 with the count of singular values above the edge."
                  x={{ label: "signal to noise (dB)" }}
                  y={{ label: "rank", min: 0, covers: [own.length], whole: true }}
                  rules={[{ x: snr }]}
                  series={[
                    {
                      label: "Above the edge",
                      colour: "var(--muted)",
                      dashed: true,
                      points: levels.map((at) => [at.snr, at.above]),
                    },
                    {
                      label: "Found by the solver",
                      colour: blockColour(0),
                      dots: "all",
                      points: levels.map((at) => [at.snr, sum(at.ranks)]),
                    },
                  ]}
                />
              </Figure>
            </>
          );
        }}
      </Lab>
    </>
  );
}
