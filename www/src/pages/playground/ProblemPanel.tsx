import { Control, Input } from "../../controls/Control";
import { FileButton } from "../../controls/FileButton";
import { More } from "../../controls/More";
import { SeedButton } from "../../controls/SeedButton";
import { PINES_CREDIT } from "../../engine/pines";
import type { NoiseKind } from "../../engine/types";
import { Panel } from "../../layout/Panel";
import { choice } from "../../state/fields";
import type { Cube, Opener } from "./cubes";
import { PRESETS, type PresetName, presetOf } from "./presets";
import type { PlaygroundSettings } from "./table";

const PRESET_NAMES = Object.fromEntries(
  Object.entries(PRESETS).map(([key, { name }]) => [key, name]),
);

const NOISES: Partial<Record<NoiseKind, string>> = {
  uneven: "Some rows, columns and slices are far noisier than others.",
  correlated: "Neighbouring entries err alike.",
  spikes: "One entry in 200 is wildly wrong.",
  counts: "As in counting photons, larger entries are noisier.",
};

/** Settings that only random factors have. */
const FACTORS = ["fading", "complex"] as const;

function PresetChoice({ settings }: { settings: PlaygroundSettings }) {
  const current = presetOf(settings.values);
  const options: Record<string, string> = current
    ? PRESET_NAMES
    : { custom: "Custom", ...PRESET_NAMES };
  return (
    <Input
      field={choice({ label: settings.table.data.label, initial: "custom", options })}
      value={current ?? "custom"}
      onChange={(name) => name !== "custom" && settings.set(PRESETS[name as PresetName].values)}
    />
  );
}

interface ProblemPanelProps {
  settings: PlaygroundSettings;
  cube?: Cube;
  opener: Opener;
}

export function ProblemPanel({ settings, cube, opener }: ProblemPanelProps) {
  const { data, noiseless, noise } = settings.values;
  const random = data === "synthetic";
  const generated = random || data === "pictures";
  const [rows, columns, slices] = cube?.tensor.shape ?? [];
  return (
    <Panel
      title="Problem"
      action={
        generated && (
          <SeedButton settings={settings} name="seed">
            New problem
          </SeedButton>
        )
      }
    >
      {settings.shows("data") && <PresetChoice settings={settings} />}
      {generated ? (
        <>
          {random && <Control settings={settings} name="shape" />}
          {random && <Control settings={settings} name="ranks" />}
          {!noiseless && (
            <>
              <Control settings={settings} name="snr" />
              <Control settings={settings} name="noise" />
              {NOISES[noise] && <p class="hint">{NOISES[noise]} Compare Auto with HIRLS.</p>}
            </>
          )}
          <Control settings={settings} name="missing" />
          <More
            settings={settings}
            title="More about the problem"
            names={[...(random ? FACTORS : []), "noiseless", "nonnegative", "seed"]}
          />
        </>
      ) : (
        <>
          {data === "file" && (
            <FileButton primary only=".npy" onChoose={([file]) => opener.open(file)}>
              {opener.pending ? "Reading…" : "Open a .npy file"}
            </FileButton>
          )}
          {cube && (
            <p class="hint">
              {data === "pines"
                ? `Farmland seen from the air: ${rows} × ${columns} pixels in ${slices} wavelengths. ${PINES_CREDIT}`
                : `${cube.name}: ${slices} slices of ${rows} × ${columns}, along its last axis.`}
            </p>
          )}
          <Control settings={settings} name="nonnegative" />
        </>
      )}
    </Panel>
  );
}
