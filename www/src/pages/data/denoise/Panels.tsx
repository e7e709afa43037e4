import { Control, Input } from "../../../controls/Control";
import { More } from "../../../controls/More";
import { SeedButton } from "../../../controls/SeedButton";
import { Panel } from "../../../layout/Panel";
import { slider } from "../../../state/fields";
import type { Settings } from "../../../state/settings";
import { methodOf, type Study } from "./study";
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
  const { nonnegative, materials, auto, hirls, agl, manual } = values;
  // Setting a penalty by hand begins from the value that was last in use.
  const inUse = (method: string) => {
    const ended = study?.restorations.find((one) => one.fit && methodOf(one) === method);
    return table.lambda.parse(ended?.steps?.at(-1)?.lambda?.toPrecision(3) ?? "");
  };
  const byHand = (on: boolean) =>
    set({
      manual: on,
      lambda: inUse("hirls") ?? values.lambda,
      gamma: inUse("agl") ?? values.gamma,
    });
  return (
    <Panel title="Methods">
      <Control settings={settings} name="pca" />
      <Control settings={settings} name="auto" />
      <Control settings={settings} name="hirls" />
      <Control settings={settings} name="agl" />
      {(auto || hirls || agl) && <Control settings={settings} name="nonnegative" />}
      {(auto || hirls || agl) && nonnegative && (
        <div class="narrow">
          <Control settings={settings} name="materials" />
        </div>
      )}
      {(hirls || agl) && (
        <>
          {shows("manual") && <Input field={table.manual} value={manual} onChange={byHand} />}
          {manual && hirls && <Control settings={settings} name="lambda" />}
          {manual && agl && <Control settings={settings} name="gamma" />}
          <More
            settings={settings}
            title="How they start"
            names={
              nonnegative && materials < Infinity
                ? ["columns", "sweeps"]
                : ["blocks", "columns", "sweeps"]
            }
          />
        </>
      )}
    </Panel>
  );
}

export function Panels({ settings, study, bands, count }: PanelsProps) {
  const { noise } = settings.values;
  return (
    <>
      <Panel
        title="Noise"
        action={
          noise && (
            <SeedButton settings={settings} name="seed">
              New noise
            </SeedButton>
          )
        }
      >
        <Control settings={settings} name="noise" />
        {noise && <Control settings={settings} name="snr" />}
        {noise && <Control settings={settings} name="fault" />}
      </Panel>
      <Methods {...{ settings, study }} />
      {count > 1 && CHANNELS.some(settings.shows) && (
        <Panel title="False colour">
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
        </Panel>
      )}
    </>
  );
}
