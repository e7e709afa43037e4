// A table of fields drives a page's controls, their validation and its link.

export type Widget =
  | { kind: "slider"; min: number; max: number; step: number; log?: boolean; unit?: string }
  | { kind: "choice"; options: Readonly<Record<string, string>> }
  | { kind: "toggle" }
  | { kind: "text" };

interface Basics<T> {
  label: string;
  initial: T;
  /** A line of help under the control. */
  hint?: string;
}

export interface Field<T> extends Basics<T> {
  widget: Widget;
  /** Completes the sentence "<label> must be …". */
  allowed: string;
  /** Undefined for text that is not allowed. */
  parse(text: string): T | undefined;
  format(value: T): string;
}

export type Table = Readonly<Record<string, Field<unknown>>>;
export type Values<T extends Table> = { [Key in keyof T]: T[Key]["initial"] };

interface Range {
  min: number;
  max: number;
}

export function numberIn({ min, max }: Range, text: string, whole: boolean): number | undefined {
  const value = text.trim() === "" ? Number.NaN : Number(text.replace("−", "-"));
  return value >= min && value <= max && (!whole || Number.isInteger(value)) ? value : undefined;
}

/** A number on a slider. With `log`, `step` is in decades. A whole `step` allows whole numbers only. */
export function slider(
  spec: Basics<number> & Range & { step: number; log?: boolean; unit?: string },
): Field<number> {
  const { min, max, step, log, unit } = spec;
  const whole = !log && Number.isInteger(step);
  return {
    ...spec,
    widget: { kind: "slider", min, max, step, log, unit },
    allowed: `a ${whole ? "whole " : ""}number from ${min} to ${max}`,
    parse: (text) => numberIn(spec, text, whole),
    format: String,
  };
}

/** A whole number, typed. */
export function whole(spec: Basics<number> & Range): Field<number> {
  return {
    ...spec,
    widget: { kind: "text" },
    allowed: `a whole number from ${spec.min} to ${spec.max}`,
    parse: (text) => numberIn(spec, text, true),
    format: String,
  };
}

/** A whole number that limits something, or Infinity, which is written "any". */
export function ceiling(spec: Basics<number> & Range): Field<number> {
  const limited = whole(spec);
  return {
    ...limited,
    allowed: `“any”, or ${limited.allowed}`,
    parse: (text) => (/^\s*(any)?\s*$/i.test(text) ? Infinity : limited.parse(text)),
    format: (most) => (most === Infinity ? "any" : String(most)),
  };
}

export function seed(label: string, initial: number): Field<number> {
  return whole({ label, initial, min: 0, max: 2 ** 32 - 1 });
}

/** A new seed, short enough to read out in class. */
export const freshSeed = (): number => Math.floor(Math.random() * 1e6);

/** Several whole numbers, typed with spaces, commas or × between them. */
export function wholes(spec: Basics<number[]> & Range & { count: Range }): Field<number[]> {
  const { min, max } = spec.count;
  return {
    ...spec,
    widget: { kind: "text" },
    allowed: `${min === max ? min : `${min} to ${max}`} whole numbers from ${spec.min} to ${spec.max}`,
    parse(text) {
      const parts = text.split(/[\s,;x×]+/).filter(Boolean);
      const values = parts.flatMap((part) => numberIn(spec, part, true) ?? []);
      const valid = values.length === parts.length && parts.length >= min && parts.length <= max;
      return valid ? values : undefined;
    },
    format: (values) => values.join(","),
  };
}

/** One of `options`, which maps each value to the words shown for it. */
export function choice<Value extends string>(
  spec: Basics<NoInfer<Value>> & { options: Readonly<Record<Value, string>> },
): Field<Value> {
  return {
    ...spec,
    widget: { kind: "choice", options: spec.options },
    allowed: `one of ${Object.keys(spec.options).join(", ")}`,
    parse: (text) => (Object.hasOwn(spec.options, text) ? (text as Value) : undefined),
    format: String,
  };
}

export function toggle(spec: Basics<boolean>): Field<boolean> {
  return {
    ...spec,
    widget: { kind: "toggle" },
    allowed: "0 or 1",
    parse: (text) => (text === "0" || text === "1" ? text === "1" : undefined),
    format: (on) => (on ? "1" : "0"),
  };
}
