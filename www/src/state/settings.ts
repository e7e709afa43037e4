import { useLayoutEffect, useMemo } from "preact/hooks";
import type { Table, Values } from "./fields";
import { decode, encode, hiddenKeys, type Link, SHELL_KEYS } from "./link";
import { navigate, route, useRoute } from "./route";
import { createStore } from "./store";

export interface Settings<T extends Table> {
  table: T;
  /** Keeps its identity until one of the values changes. */
  values: Values<T>;
  set(changes: Partial<Values<T>>, how?: { dragging?: boolean }): void;
  /** False when the link hides this control. */
  shows(key: keyof T & string): boolean;
}

/** The tables in use on the open page, from which the shell checks and shares its link. */
export const openTables = createStore<readonly Table[]>([]);

export const merged = (tables: readonly Table[]): Table => Object.assign({}, ...tables);

/** `link` with every setting of `table` spelled out, and nothing that the page cannot use. */
export function completed(table: Table, { path, params }: Link, changes = {}): Link {
  const settings = encode(table, { ...decode(table, params), ...changes });
  const shell = Object.entries(params).filter(([key]) => key !== "v" && SHELL_KEYS.includes(key));
  return { path, params: { ...settings, ...Object.fromEntries(shell) } };
}

/** A page's settings, kept in its address. `table` must be a constant. */
export function useSettings<T extends Table>(table: T): Settings<T> {
  const { params } = useRoute();

  useLayoutEffect(() => {
    openTables.set([...openTables.get(), table]);
    return () => openTables.set(openTables.get().filter((open) => open !== table));
  }, [table]);

  const written = JSON.stringify(encode(table, decode(table, params)));
  return {
    table,
    values: useMemo(() => decode(table, JSON.parse(written)), [table, written]),
    set: (changes, how) =>
      navigate({
        ...completed(merged([...openTables.get(), table]), route.get(), changes),
        ...how,
      }),
    shows: (key) => !hiddenKeys(params).includes(key),
  };
}
