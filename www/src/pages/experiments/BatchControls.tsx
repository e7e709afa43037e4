import { Control } from "../../controls/Control";
import { SeedButton } from "../../controls/SeedButton";
import { Panel } from "../../layout/Panel";
import type { Field, Table } from "../../state/fields";
import type { Settings } from "../../state/settings";

/** A control for each setting of a batch, and a button for its seed. */
export function BatchControls<T extends Table & { seed: Field<number> }>(props: {
  settings: Settings<T>;
}) {
  const { settings } = props;
  return (
    <Panel
      title="Settings"
      action={
        <SeedButton settings={settings} name="seed">
          New draws
        </SeedButton>
      }
    >
      {Object.keys(settings.table).map((name) => (
        <Control key={name} settings={settings} name={name} />
      ))}
    </Panel>
  );
}
