import type { Table } from "../state/fields";
import type { Settings } from "../state/settings";
import { Control } from "./Control";

interface MoreProps<T extends Table> {
  settings: Settings<T>;
  title: string;
  names: (keyof T & string)[];
}

/** Controls that most readers never need, folded away. */
export function More<T extends Table>({ settings, title, names }: MoreProps<T>) {
  if (!names.some(settings.shows)) return null;
  return (
    <details>
      <summary>{title}</summary>
      {names.map((name) => (
        <Control key={name} settings={settings} name={name} />
      ))}
    </details>
  );
}
