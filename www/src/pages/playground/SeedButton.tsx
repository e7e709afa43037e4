import { Icon } from "../../controls/Icon";
import { freshSeed } from "../../state/fields";
import type { PlaygroundSettings } from "./table";

interface SeedButtonProps {
  settings: PlaygroundSettings;
  name: "seed" | "start";
  children: string;
}

export function SeedButton({ settings, name, children }: SeedButtonProps) {
  if (!settings.shows(name)) return null;
  return (
    <button type="button" class="reseed" onClick={() => settings.set({ [name]: freshSeed() })}>
      <Icon name="dice" /> {children}
    </button>
  );
}
