import { Control, Input } from "../../controls/Control";
import { SeedButton } from "../../controls/SeedButton";
import { PINES_CREDIT } from "../../engine/pines";
import { choice } from "../../state/fields";
import type { Cube, Opener } from "./cubes";
import { FilePicker } from "./FilePicker";
import { More } from "./More";
import { PRESETS, type PresetName, presetOf } from "./presets";
import type { PlaygroundSettings } from "./table";

const PRESET_NAMES = Object.fromEntries(
  Object.entries(PRESETS).map(([key, { name }]) => [key, name]),
);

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
  const { data, noiseless } = settings.values;
  const [rows, columns, slices] = cube?.tensor.shape ?? [];
  return (
    <section class="card panel" aria-label="Problem">
      <div class="spread">
        <h2>Problem</h2>
        {data === "synthetic" && (
          <SeedButton settings={settings} name="seed">
            New problem
          </SeedButton>
        )}
      </div>
      {settings.shows("data") && <PresetChoice settings={settings} />}
      {data === "synthetic" ? (
        <>
          <Control settings={settings} name="shape" />
          <Control settings={settings} name="ranks" />
          {!noiseless && <Control settings={settings} name="snr" />}
          <Control settings={settings} name="missing" />
          <More
            settings={settings}
            title="More about the problem"
            names={["noiseless", "complex", "nonnegative", "seed"]}
          />
        </>
      ) : (
        <>
          {data === "file" && <FilePicker opener={opener} />}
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
    </section>
  );
}
