import { Icon } from "../../../controls/Icon";
import type { Layout } from "../../../engine/types";
import type { TaskState } from "../../../state/task";
import type { Dataset } from "../dataset";
import { type Draft, keepDraft } from "../drafts";
import { type Origin, stepLink } from "../origin";
import { Summary } from "../Summary";
import { ArrayList } from "./ArrayList";
import { CModeForm, CropForm, SliceForm } from "./AxesForm";
import { proposed } from "./layout";
import { MatrixForm } from "./MatrixForm";
import { Preview } from "./Preview";
import { DraftTable } from "./Reading";
import "./import.css";

interface ImportProps {
  draft: Draft;
  origin: Origin;
  dataset: TaskState<Dataset>;
}

/** Chooses an array, and how it becomes a three-way tensor. */
export function Import({ draft, origin, dataset }: ImportProps) {
  const { title, array, layout } = draft;
  const axes = array.shape.length;
  const form = {
    array,
    layout,
    onChange: (next: Layout) => keepDraft(origin, { ...draft, layout: next }),
  };
  return (
    <div class="import">
      <h1>Lay out {title} as a tensor</h1>
      {draft.files && array.reading && <DraftTable draft={draft} files={draft.files} />}
      <div class="stack choices">
        <ArrayList
          draft={draft}
          onChoose={(next) => keepDraft(origin, { ...draft, array: next, layout: proposed(next) })}
        />
        {axes < 3 && <MatrixForm {...form} />}
        {axes > 3 && <SliceForm {...form} />}
      </div>
      <div class="stack choices">
        {(axes >= 3 || layout.fold) && <CModeForm {...form} />}
        <CropForm {...form} />
      </div>
      <div class="stack outcome" aria-busy={dataset.pending}>
        {dataset.value ? (
          <>
            <div class="card stack">
              <div role="status">
                <Summary dataset={dataset.value} />
              </div>
              <div class="buttons">
                <a class="button primary" href={stepLink("fit", origin)}>
                  Find its blocks <Icon name="forward" />
                </a>
                <a class="button" href={stepLink("denoise", origin)}>
                  De-noise it <Icon name="forward" />
                </a>
              </div>
            </div>
            <Preview dataset={dataset.value} />
          </>
        ) : (
          <p class="card waiting">
            {dataset.error ? "Nothing to preview." : "Arranging the tensor…"}
          </p>
        )}
      </div>
    </div>
  );
}
