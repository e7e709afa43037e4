import { freshSeed, type Table, type Values } from "../state/fields";
import type { Settings } from "../state/settings";
import { Icon } from "./Icon";

interface SeedButtonProps<T extends Table> {
  settings: Settings<T>;
  name: keyof T & string;
  children: string;
}

/** Draws a fresh value for the seed `name`, unless the link hides that setting. */
export function SeedButton<T extends Table>({ settings, name, children }: SeedButtonProps<T>) {
  if (!settings.shows(name)) return null;
  const reseed = () => settings.set({ [name]: freshSeed() } as Partial<Values<T>>);
  return (
    <button type="button" class="reseed" onClick={reseed}>
      <Icon name="dice" /> {children}
    </button>
  );
}
