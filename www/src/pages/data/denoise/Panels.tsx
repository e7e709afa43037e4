import { Control, Input } from "../../../controls/Control";
import { SeedButton } from "../../../controls/SeedButton";
import { slider } from "../../../state/fields";
import type { Settings } from "../../../state/settings";
import { More } from "../../playground/More";
import type { Study } from "./study";
import { CHANNELS, type DENOISE } from "./table";

interface PanelsProps {
  settings: Settings<typeof DENOISE>;
  study?: Study;
  bands: number[];
  /** How many bands the cube has. */
  count: number;
}

function Methods({ settings, study }: Pick<PanelsProps, "settings" | "study">) {
  const { table, values, set, shows } = settings;
  const { nonnegative, hirls, agl, manual } = values;
  // Setting a penalty by hand begins from the value that was last in use.
  const inUse = (method: string) => {
    const ended = study?.restorations.find(({ options, fit }) => fit && options.method === method);
    return table.lambda.parse(ended?.steps.at(-1)?.lambda?.toPrecision(3) ?? "");
  };
  const byHand = (on: boolean) =>
    set({
      manual: on,
      lambda: inUse("hirls") ?? values.lambda,
      gamma: inUse("agl") ?? values.gamma,
    });
  return (
    <section class="card panel" aria-label="Methods">
      <h2>Methods</h2>
      <Control settings={settings} name="nonnegative" />
      {nonnegative && (
        <div class="narrow">
          <Control settings={settings} name="materials" />
        </div>
      )}
      <Control settings={settings} name="hirls" />
      <Control settings={settings} name="agl" />
      {(hirls || agl) && (
        <>
          {shows("manual") && <Input field={table.manual} value={manual} onChange={byHand} />}
          {manual && hirls && <Control settings={settings} name="lambda" />}
          {manual && agl && <Control settings={settings} name="gamma" />}
          {!manual && <p class="hint">Untuned, they may prune a real scene too hard.</p>}
          <More
            settings={settings}
            title="How they start"
            names={nonnegative ? ["columns", "sweeps"] : ["blocks", "columns", "sweeps"]}
          />
        </>
      )}
    </section>
  );
}

export function Panels({ settings, study, bands, count }: PanelsProps) {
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
      <Methods {...{ settings, study }} />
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
