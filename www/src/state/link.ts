import type { Table, Values } from "./fields";

/** Raise this only when a key changes its meaning, and go on reading the older versions. */
const LINK_VERSION = "1";

/** The keys that every page understands. */
export const SHELL_KEYS = ["v", "hide", "embed", "present"];

export type Params = Readonly<Record<string, string>>;

/** The part of the address after "#": `#/lessons/noise?v=1&snr=5`. */
export interface Link {
  path: string;
  params: Params;
}

export function parseLink(hash: string): Link {
  const [path = "", ...query] = hash.replace(/^#?\/?/, "").split("?");
  return { path, params: Object.fromEntries(new URLSearchParams(query.join("?"))) };
}

/** What the bare address opens. */
export const OPENING: Link = { path: "playground", params: { data: "pictures", snr: "7" } };

/** An address that names no page is the Playground's. If it has settings, they start from Table I. */
export function resolved({ path, params }: Link): Link {
  if (path) return { path, params };
  const bare = Object.keys(params).every((key) => SHELL_KEYS.includes(key));
  return { path: OPENING.path, params: bare ? { ...OPENING.params, ...params } : params };
}

export function formatLink({ path, params }: Link): string {
  const { v: _, ...rest } = params;
  if (Object.keys(rest).length === 0) return `#/${path}`;
  const query = new URLSearchParams({ v: LINK_VERSION, ...rest });
  return `#/${path}?${query.toString().replaceAll("%2C", ",")}`;
}

/** Each setting's value in `params`, or its initial value where that is absent or unreadable. */
export function decode<T extends Table>(table: T, params: Params): Values<T> {
  const entries = Object.entries(table).map(([key, field]) => {
    const text = params[key];
    return [key, (text === undefined ? undefined : field.parse(text)) ?? field.initial];
  });
  return Object.fromEntries(entries) as Values<T>;
}

/** Writes every setting, so that a link still means the same after an initial value changes. */
export function encode<T extends Table>(table: T, values: Partial<Values<T>>): Params {
  return Object.fromEntries(
    Object.entries(table).map(([key, field]) => [key, field.format(values[key] ?? field.initial)]),
  );
}

/** The address of a page with the given settings, for an `href`. */
export function linkTo<T extends Table>(
  path: string,
  table: T,
  values: Partial<Values<T>>,
): string {
  return formatLink({ path, params: encode(table, values) });
}

export function hiddenKeys(params: Params): string[] {
  return params.hide?.split(",").filter(Boolean) ?? [];
}

const clipped = (text: string) => (text.length > 40 ? `${text.slice(0, 40)}…` : text);

/** A sentence for each part of a link that `table` cannot use. */
export function ignoredParts(table: Table, params: Params): string[] {
  return Object.entries(params).flatMap(([key, text]) => {
    const part = `${clipped(key)}=${clipped(text)}`;
    if (key === "v" && text !== LINK_VERSION) {
      return `${part}: this release reads links of version ${LINK_VERSION}, and read it as one.`;
    }
    if (SHELL_KEYS.includes(key)) return [];
    const field = Object.hasOwn(table, key) ? table[key] : undefined;
    if (!field) return `${part}: this page has no such setting.`;
    return field.parse(text) === undefined
      ? `${part}: ${field.label} must be ${field.allowed}.`
      : [];
  });
}
