import { Control, Input } from "../../../controls/Control";
import { SeedButton } from "../../../controls/SeedButton";
import { slider } from "../../../state/fields";
import type { Settings } from "../../../state/settings";
import { More } from "../../playground/More";
import { CHANNELS, type DENOISE } from "./table";

interface PanelsProps {
  settings: Settings<typeof DENOISE>;
  bands: number[];
  /** How many bands the cube has. */
  count: number;
}

export function Panels({ settings, bands, count }: PanelsProps) {
  const { noise } = settings.values;
  return (
    <>
      <section class="card panel" aria-label="Noise">
        <div class="spread">
          <h2>Noise</h2>
          {noise && (
            <SeedButton settings={settings} name="seed">
              New noise
            </SeedButton>
          )}
        </div>
        <Control settings={settings} name="noise" />
        {noise && <Control settings={settings} name="snr" />}
      </section>
      <section class="card panel" aria-label="Methods">
        <h2>Methods</h2>
        <p class="hint">
          Auto always runs. No method is tuned: each takes its penalty from the noisy cube.
        </p>
        <Control settings={settings} name="hirls" />
        <Control settings={settings} name="agl" />
        <Control settings={settings} name="nonnegative" />
        <More
          settings={settings}
          title="How HIRLS and AGL start"
          names={["blocks", "columns", "sweeps"]}
        />
      </section>
      {count > 1 && CHANNELS.some(settings.shows) && (
        <section class="card panel" aria-label="False colour">
          <h2>False colour</h2>
          {CHANNELS.map(
            (channel, n) =>
              settings.shows(channel) && (
                <Input
                  key={channel}
                  field={slider({
                    label: settings.table[channel].label,
                    initial: 1,
                    min: 1,
                    max: count,
                    step: 1,
                  })}
                  value={(bands[n] ?? 0) + 1}
                  onChange={(band, how) => settings.set({ [channel]: band }, how)}
                />
              ),
          )}
        </section>
      )}
    </>
  );
}
