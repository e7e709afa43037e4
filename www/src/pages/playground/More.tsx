import { Control } from "../../controls/Control";
import type { PlaygroundSettings, PlaygroundValues } from "./table";

interface MoreProps {
  settings: PlaygroundSettings;
  title: string;
  names: (keyof PlaygroundValues)[];
}

/** Controls that most readers never need, folded away. */
export function More({ settings, title, names }: MoreProps) {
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
