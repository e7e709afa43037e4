import { range } from "d3-array";
import { Input } from "../../../controls/Control";
import { Panel } from "../../../layout/Panel";
import { slider } from "../../../state/fields";
import { counted } from "../../../text/format";
import { cModeOf, formatShape, freeModes, labelAt, type Mode, modesOf } from "../modes";
import { span } from "./fields";
import { cropped, holding } from "./layout";
import type { FormProps } from "./MatrixForm";
import { Radios } from "./Radios";
import { Select } from "./Select";

const MAX_LISTED = 200;

const kept = ({ start, end }: Mode) => end - start;

function IndexChoice(props: { mode: Mode; value: number; onChange(index: number): void }) {
  const { mode, value, onChange } = props;
  const label = `Index of ${mode.name}`;
  if (mode.length <= MAX_LISTED) {
    return (
      <Select
        {...props}
        label={label}
        options={range(mode.length).map((k) => [k, labelAt(mode, k)])}
      />
    );
  }
  const field = slider({ label, initial: 1, min: 1, max: mode.length, step: 1 });
  return <Input field={field} value={value + 1} onChange={(next) => onChange(next - 1)} />;
}

/** An array with more than three axes is held at one index of each spare axis. */
export function SliceForm({ array, layout, onChange }: FormProps) {
  const { slice = [] } = layout;
  const modes = modesOf(array, layout);
  const held = slice.map(({ axis }) => axis);
  return (
    <Panel title="Which three axes?">
      <p class="hint">This array has {modes.length}, and the model has three.</p>
      {slice.map(({ axis, index }, n) => (
        <div key={n} class="panel">
          <Select
            label={slice.length > 1 ? `Hold fixed (${n + 1})` : "Hold fixed"}
            options={modes
              .filter((mode) => mode.axis === axis || !held.includes(mode.axis))
              .map((mode) => [mode.axis, `${mode.name} (${mode.length})`])}
            value={axis}
            onChange={(next) => onChange(holding(array.shape, held.with(n, next), layout))}
          />
          {modes[axis] && (
            <IndexChoice
              mode={modes[axis]}
              value={index}
              onChange={(next) =>
                onChange({ ...layout, slice: slice.with(n, { axis, index: next }) })
              }
            />
          )}
        </div>
      ))}
    </Panel>
  );
}

export function CModeForm({ array, layout, onChange }: FormProps) {
  const free = freeModes(array, layout);
  const along = cModeOf(array, layout);
  return (
    <section class="card panel" aria-label="The c mode">
      <Radios
        legend="Which axis does c run along?"
        options={free.map((mode) => ({
          title: mode.name,
          detail: `${counted(kept(mode), "slice")} of ${formatShape(free.filter((other) => other !== mode).map(kept))}`,
          checked: mode.axis === along.axis,
          choose: () => onChange({ ...layout, cAxis: mode.axis }),
        }))}
      />
      <p class="hint">
        A block is a low-rank map over two axes, times a curve c along the third: bands, channels or
        samples, usually.
      </p>
    </section>
  );
}

export function CropForm({ array, layout, onChange }: FormProps) {
  return (
    <Panel title="Which part to keep?">
      {freeModes(array, layout).map((mode) => (
        <Input<[number, number]>
          key={mode.axis}
          field={span(mode.name, mode.length)}
          value={[mode.start + 1, mode.end]}
          onChange={([first, end]) =>
            onChange(cropped(layout, { axis: mode.axis, start: first - 1, end }))
          }
        />
      ))}
    </Panel>
  );
}
