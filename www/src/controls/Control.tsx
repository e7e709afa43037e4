import type { Field, Table, Values } from "../state/fields";
import type { Settings } from "../state/settings";
import { Slider } from "./Slider";
import { TextBox } from "./TextBox";

interface InputProps<T> {
  field: Field<T>;
  value: T;
  onChange(value: T, how?: { dragging?: boolean }): void;
}

/** The widget that suits a field, for a value kept anywhere. */
export function Input<T>({ field, value, onChange }: InputProps<T>) {
  const { widget, label } = field;
  const text = field.format(value);
  const commit = (typed: string, how?: { dragging?: boolean }) =>
    onChange(field.parse(typed) ?? value, how);

  return (
    <div class={`control ${widget.kind}`}>
      {widget.kind === "slider" && (
        <Slider {...widget} label={label} value={Number(text)} onChange={commit} />
      )}
      {widget.kind === "text" && <TextBox field={field} value={value} onChange={onChange} />}
      {widget.kind === "toggle" && (
        <label>
          <input
            type="checkbox"
            checked={text === "1"}
            onChange={(event) => commit(event.currentTarget.checked ? "1" : "0")}
          />
          {label}
        </label>
      )}
      {widget.kind === "choice" && (
        <label>
          <span>{label}</span>
          <select
            aria-label={label}
            value={text}
            onChange={(event) => commit(event.currentTarget.value)}
          >
            {Object.entries(widget.options).map(([option, words]) => (
              <option key={option} value={option}>
                {words}
              </option>
            ))}
          </select>
        </label>
      )}
      {field.hint && <p class="hint">{field.hint}</p>}
    </div>
  );
}

interface ControlProps<T extends Table> {
  settings: Settings<T>;
  name: keyof T & string;
}

/** The control for one setting of the page, unless the link hides it. */
export function Control<T extends Table>({ settings, name }: ControlProps<T>) {
  const field = settings.table[name];
  if (!field || !settings.shows(name)) return null;
  return (
    <Input<unknown>
      field={field}
      value={settings.values[name]}
      onChange={(value, how) => settings.set({ [name]: value } as Partial<Values<T>>, how)}
    />
  );
}
