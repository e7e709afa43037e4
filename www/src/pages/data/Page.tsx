import { Control } from "../../controls/Control";
import { FileButton } from "../../controls/FileButton";
import { Notice } from "../../controls/Notice";
import { isMishap } from "../../engine/pool";
import { Tabs } from "../../layout/Tabs";
import type { PageProps } from "../../state/route";
import { useSettings } from "../../state/settings";
import { useStore } from "../../state/store";
import { useDataset } from "./dataset";
import { Decompose } from "./decompose/Decompose";
import { DECOMPOSE } from "./decompose/table";
import { Denoise } from "./denoise/Denoise";
import { DENOISE } from "./denoise/table";
import { useDraft } from "./drafts";
import { Import } from "./import/Import";
import { RefusedTable } from "./import/Reading";
import { Welcome } from "./import/Welcome";
import { savedResult, useOpener } from "./opener";
import { ORIGIN, stepLink } from "./origin";
import { Saved } from "./result/Saved";
import "./data.css";

/** A step's settings belong to its link even while there is no data to show it with. */
const STEPS = [
  { name: "", title: "Import", table: ORIGIN },
  { name: "fit", title: "Decompose", table: { ...ORIGIN, ...DECOMPOSE } },
  { name: "denoise", title: "De-noise", table: { ...ORIGIN, ...DENOISE } },
  { name: "saved", title: "Saved result", table: ORIGIN },
] as const;

export function Page({ subpath }: PageProps) {
  const named = STEPS.find(({ name }) => name === subpath);
  const { name: step, table } = named ?? STEPS[0];
  const settings = useSettings<typeof ORIGIN>(table);
  const origin = settings.values.data;
  const opener = useOpener(origin);
  const { draft, download, awaited } = useDraft(origin);
  const dataset = useDataset(draft);
  const saved = useStore(savedResult);

  function body() {
    if (step === "saved" && saved) return <Saved {...saved} />;
    if (awaited && !download.error) return <Waiting>{`Loading ${awaited.title}…`}</Waiting>;
    if (!draft || step === "saved") return <Welcome {...{ opener, step }} />;
    if (step === "" || dataset.error) return <Import {...{ draft, origin, dataset }} />;
    // While c moves to another axis the controls stay, and so keep the keyboard's focus.
    const isTurning = step === "fit" && dataset.value?.draft.array === draft.array;
    if (!dataset.value || (dataset.value.draft !== draft && !isTurning)) {
      return <Waiting>Arranging the tensor…</Waiting>;
    }
    return step === "fit" ? (
      <Decompose dataset={dataset.value} origin={origin} />
    ) : (
      <Denoise dataset={dataset.value} />
    );
  }

  return (
    <>
      {!named && <Notice>There is no step “{subpath.slice(0, 40)}”.</Notice>}
      <div class="steps">
        <Tabs
          label="Steps"
          tabs={STEPS.filter(({ name }) => name !== "saved" || saved).map(({ name, title }) => ({
            title,
            href: stepLink(name, origin),
            current: name === step,
          }))}
        />
        {(step === "saved" ? saved : draft) && (
          <div class="spread">
            <span class="hint">Files never leave your browser.</span>
            {step !== "saved" && <Control settings={settings} name="data" />}
            <FileButton onChoose={opener.choose}>Open files</FileButton>
          </div>
        )}
      </div>
      {opener.reading && (
        <div class="card spread opening" aria-live="polite">
          Reading {opener.reading}…
          <button type="button" onClick={opener.cancel}>
            Cancel
          </button>
        </div>
      )}
      {opener.error && (
        <div class="opening">
          <Notice dismiss={opener.cancel}>
            {opener.error.replace(/\.?$/, ".")} {draft && "Your work is unchanged."}
          </Notice>
        </div>
      )}
      <RefusedTable opener={opener} />
      {download.error && <Notice retry={download.retry}>{download.error}</Notice>}
      {dataset.error && (
        <Notice retry={isMishap(dataset.error) ? dataset.retry : undefined}>
          This layout gives no tensor: {dataset.error.replace(/\.?$/, ".")}
        </Notice>
      )}
      {body()}
      {opener.hovering && <div class="drop-veil">Drop to open. Nothing is uploaded.</div>}
    </>
  );
}

function Waiting({ children }: { children: string }) {
  return (
    <div class="card waiting">
      <h1 class="hint">{children}</h1>
    </div>
  );
}
