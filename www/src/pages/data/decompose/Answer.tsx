import type { ComponentChildren } from "preact";
import { useMemo } from "preact/hooks";
import type { Omissions } from "../../../engine/residual";
import type { StoredTensor } from "../../../engine/stored";
import type { Fit, Options } from "../../../engine/types";
import { NoiseView } from "../../../run/views/NoiseView";
import type { Dataset } from "../dataset";
import type { Known } from "../examples/examples";
import { matchBlocks } from "../known";
import { rulerOf } from "../modes";
import { Gallery } from "../result/Gallery";
import { Projection } from "../result/Projection";
import { Concentrations } from "./Concentrations";
import { Residual } from "./Residual";

/** The usual cosine above which two factors are taken to be the same. */
const SAME_COMPOUND = 0.95;

interface AnswerProps {
  dataset: Dataset;
  /** The dataset's tensor, less the omissions. */
  tensor: StoredTensor;
  fit: Fit;
  options: Options;
  known?: Known;
  omissions: Omissions;
  onOmit(omissions: Omissions): void;
  /** The other models that were compared. They follow what this one is made of. */
  children: ComponentChildren;
}

/** One model: its blocks, the evidence for and against it, and its use on new samples. */
export function Answer(props: AnswerProps) {
  const { dataset, tensor, fit, options, known, omissions, onOmit, children } = props;
  const { modes, draft } = dataset;
  const matches = useMemo(() => known && matchBlocks(known, fit, modes), [known, fit, modes]);
  const names = fit.blocks.map(
    (_, r) =>
      matches?.find(({ found }) => found?.block === r && found.cosine > SAME_COMPOUND)?.compound,
  );
  return (
    <>
      <Gallery title="The blocks" note="Strongest first." {...{ fit, modes, names }} />
      {known && matches && <Concentrations matches={matches} unit={known.unit} />}
      {children}
      <Residual {...{ tensor, fit, modes, omissions, onOmit }} />
      {fit.noise?.parts?.length ? (
        <NoiseView fit={fit} modes={modes.map(({ name }) => name)} rulers={modes.map(rulerOf)} />
      ) : (
        fit.noise && (
          <p class="card">
            <strong>The noise</strong>{" "}
            <span class="hint">
              {fit.trust?.approximate
                ? "was not learnt, since this model leaves more than noise."
                : "is taken to be white: of one level everywhere, and independent from entry to entry."}
            </span>
          </p>
        )
      )}
      <Projection
        {...{ fit, options, modes }}
        layout={draft.layout}
        omitted={{ tensor: dataset.tensor, omissions }}
      />
    </>
  );
}
