import { Figure } from "../../charts/Figure";
import { Heatmap } from "../../charts/Heatmap";
import { blockColour } from "../../charts/theme";
import { Control } from "../../controls/Control";
import { sliceOf } from "../../engine/slices";
import { useSettings } from "../../state/settings";
import { counted } from "../../text/format";
import { Tex } from "../../text/Tex";
import { Lab } from "../frame/Lab";
import { Predict } from "../frame/Predict";
import { Story } from "../frame/Story";
import { Caption, Tiles } from "../shared/Tile";
import { useStudy } from "../shared/useStudy";
import { ranksInWords } from "../shared/words";
import { MOST, type Separation, study, TABLE } from "./study";
import { Wave } from "./Wave";

function finding({ found, separated }: Separation): string {
  if (found.length === 0) return "The solver finds no block above the noise.";
  const blocks = `${counted(found.length, "block")}, of ${ranksInWords(found.map(({ rank }) => rank))}`;
  return `${blocks}: ${separated ? "one for each bell" : "the bells are not separated"}.`;
}

function Figures({ heard, tensor, found }: Separation) {
  return (
    <>
      <Figure title="What the microphones hear" note="Each recording above its Hankel matrix.">
        <Tiles count={MOST}>
          {heard.map((signal, k) => (
            <div key={k} class="tile">
              <Caption>microphone {k + 1}</Caption>
              <Wave description={`Microphone ${k + 1}`} signal={signal} colour="var(--ink)" />
              <Heatmap
                description={`The Hankel matrix of microphone ${k + 1}`}
                matrix={sliceOf(tensor, k)}
              />
            </div>
          ))}
        </Tiles>
      </Figure>
      <Figure
        title="What the solver finds"
        note="Each block’s signal, over the true one in grey, and its map."
      >
        <Tiles count={MOST}>
          {found.map(({ bell, rank, signal, truth, map }, n) => {
            const colour = bell === undefined ? "var(--muted)" : blockColour(bell);
            return (
              <div key={n} class="tile">
                <Caption colour={colour}>rank {rank}</Caption>
                <Wave description={`The signal of block ${n + 1}`} {...{ signal, truth, colour }} />
                <Heatmap description={`The map of block ${n + 1}, of rank ${rank}`} matrix={map} />
              </div>
            );
          })}
        </Tiles>
      </Figure>
    </>
  );
}

export function Lesson() {
  const settings = useSettings(TABLE);
  const task = useStudy(study, settings.values);

  return (
    <>
      <Story>
        <p>
          A few bells ring and fade, and each microphone hears its own blend of them. To get a
          tensor, write each recording <Tex>s</Tex> as a <strong>Hankel matrix</strong>, each row
          one tick later than the last:
          <Tex block>
            {
              "H = \\begin{pmatrix} s_0 & s_1 & s_2 & \\cdots \\\\ s_1 & s_2 & s_3 & \\cdots \\\\ s_2 & s_3 & s_4 & \\cdots \\end{pmatrix}"
            }
          </Tex>
          An exponential <Tex>{"s_t = z^t"}</Tex> gives <Tex end=",">{"H_{ij} = z^i z^j"}</Tex> a
          multiplication table of rank 1. A fading oscillation is a sum of two complex exponentials,
          so its Hankel matrix has rank 2.
        </p>
        <p>
          Stack the matrices, and each bell is a block. Its map is its own Hankel matrix, and its
          profile is its loudness at each microphone. The solver is told neither the pitches nor how
          many bells there are.
        </p>
      </Story>
      <Predict prompt="Switch off microphones until only one is left. How many blocks will the solver find for three bells, and of what rank?">
        <p>
          One, of rank 6. Each profile is then a single number, so all are parallel, and the three
          blocks fuse. Yet two microphones are enough, even for three bells: low rank supplies what
          the missing equation would.
        </p>
      </Predict>
      <Lab
        task={task}
        controls={
          <>
            <Control settings={settings} name="bells" />
            <Control settings={settings} name="microphones" />
          </>
        }
        finding={finding}
        playground={({ tensor }) => ({ tensor, values: {} })}
      >
        {(result) => <Figures {...result} />}
      </Lab>
    </>
  );
}
