import { Figure } from "../../charts/Figure";
import { LineChart } from "../../charts/LineChart";
import { blockColour } from "../../charts/theme";
import { Control } from "../../controls/Control";
import { isExact } from "../../engine/exact";
import { useSettings } from "../../state/settings";
import { counted } from "../../text/format";
import { Tex } from "../../text/Tex";
import { Lab } from "../frame/Lab";
import { Predict } from "../frame/Predict";
import { Story } from "../frame/Story";
import { SWEEPS } from "../shared/solver";
import { useStudy } from "../shared/useStudy";
import { percent } from "../shared/words";
import { Sum } from "./Sum";
import { MOST_TERMS, type Sums, study, TABLE } from "./study";
import "./rank.css";

/** The curve grows with the slider, so that it does not give the answer away. */
const errorsOf = ({ fits }: Sums, terms: number) =>
  fits.slice(0, terms).map(({ error }, n) => [n + 1, error] as const);

export function Lesson() {
  const settings = useSettings(TABLE);
  const { terms, fit } = settings.values;
  const task = useStudy(study);
  const chosen = (both: Record<typeof fit, Sums>) => ({
    ...both[fit],
    ...both[fit].fits[terms - 1],
  });
  const finding = (both: Record<typeof fit, Sums>) => {
    const { error = 1 } = chosen(both);
    const outcome = isExact(error) ? "is rebuilt exactly" : `is missed by ${percent(error)}`;
    return `With ${counted(terms, "term")}, the ${fit} ${outcome}.`;
  };

  return (
    <>
      <Story>
        <p>
          The simplest matrix is a multiplication table: one column <Tex>a</Tex> times one row{" "}
          <Tex end=".">{"b^\\top"}</Tex> A matrix’s <strong>rank</strong> is the fewest such tables
          that add up to it.
          <Tex block>
            {
              "\\begin{pmatrix} 1 \\\\ 3 \\end{pmatrix} \\begin{pmatrix} 1 & 2 & 3 \\end{pmatrix} = \\begin{pmatrix} 1 & 2 & 3 \\\\ 3 & 6 & 9 \\end{pmatrix}"
            }
          </Tex>
        </p>
        <p>
          A <strong>tensor</strong> is a stack of matrices, called its slices. The simplest tensor
          repeats one table in every slice, scaled each time by an entry of a third vector,{" "}
          <Tex end=".">c</Tex> That is a <strong>rank-one term</strong>, written{" "}
          <Tex end=".">{"a \\circ b \\circ c"}</Tex> Look down a term’s column in the figure: the
          pattern stays, and only its strength and sign change.
        </p>
        <p>
          A tensor’s rank is again the smallest number <Tex>R</Tex> of terms that add up to it:
          <Tex block>
            {"\\mathcal{Y} = a_1 \\circ b_1 \\circ c_1 + \\dots + a_R \\circ b_R \\circ c_R"}
          </Tex>
          The catch is that all the slices must share the same <Tex>R</Tex> tables.
        </p>
      </Story>
      <Predict prompt="Four terms rebuild any 4×4 matrix. Will four rebuild this stack of four such matrices?">
        <p>
          No, it takes five. Four terms rebuild any one slice, but no four tables suit them all. A
          tensor’s rank can exceed every one of its sides, and no elimination finds it: computing it
          is NP-hard, so the solver has to search.
        </p>
      </Predict>
      <Lab
        task={task}
        controls={
          <>
            <Control settings={settings} name="terms" />
            <Control settings={settings} name="fit" />
          </>
        }
        finding={finding}
        playground={(both) => ({
          tensor: both[fit].tensor,
          values: {
            method: "als",
            blocks: terms,
            columns: 1,
            sweeps: SWEEPS,
            start: chosen(both).seed,
          },
        })}
      >
        {(both) => {
          const { tensor, terms: found = [], left = tensor } = chosen(both);
          return (
            <>
              <Figure
                class={`sum-${fit}`}
                title="Terms adding up"
                note="Red is positive, blue negative, and blank is zero."
              >
                <Sum description={finding(both)} terms={found} {...{ tensor, left }} />
              </Figure>
              <Figure
                class="short"
                title="What is left over"
                note="The rank is where the curve reaches zero."
              >
                <LineChart
                  description={`The error falls with each term. ${finding(both)}`}
                  x={{ label: "rank-one terms", min: 1, max: MOST_TERMS, whole: true }}
                  y={{
                    label: "error",
                    min: 0,
                    max: 1,
                    format: (share) => percent(Number(share.toFixed(5))),
                  }}
                  series={[
                    {
                      label: "First slice alone",
                      colour: blockColour(1),
                      dashed: true,
                      dots: "all",
                      points: errorsOf(both.matrix, terms),
                    },
                    {
                      label: "All four slices",
                      colour: blockColour(0),
                      dots: "all",
                      points: errorsOf(both.tensor, terms),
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
