import { type Deconstructed, Field } from "@quintette/fields";
import { RelationField } from "@quintette/models/registry";
import { MigrationError } from "../errors.js";
import { flat, prefixed, type Source } from "./layout.js";

/** Gives the name under which a module's export can be used. */
export type Importer = (module: string, name: string) => string;

const FIELDS = "@quintette/fields";

function isDeconstructible(value: unknown): value is { deconstruct(): Deconstructed } {
  return typeof (value as { deconstruct?: unknown } | null | undefined)?.deconstruct === "function";
}

function isPlainObject(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === "object" &&
    value !== null &&
    [Object.prototype, null].includes(Object.getPrototypeOf(value) as null)
  );
}

/** Whether a migration file can make the value again. A function has to say where it is imported from. */
export function isWritable(value: unknown): boolean {
  try {
    fingerprint(value);
    return true;
  } catch (error) {
    if (error instanceof MigrationError) return false;
    throw error;
  }
}

/** Options that are code do not shape the table, so a field can do without them. */
function writableOptions(options: unknown): unknown {
  if (!isPlainObject(options)) return options;
  const optional = ["default", "limitChoicesTo", "validators"];
  const entries = Object.entries(options)
    .filter(([name, value]) => !optional.includes(name) || isWritable(value))
    .map(([name, value]) => [name, name === "onDelete" && !isWritable(value) ? "protect" : value]);
  return Object.fromEntries(entries);
}

function callFor(value: { deconstruct(): Deconstructed }): Deconstructed {
  const call = value.deconstruct();
  if (!(value instanceof Field || value instanceof RelationField)) return call;
  const args = call.args?.map(writableOptions);
  const last = args?.at(-1);
  return { ...call, args: isPlainObject(last) && Object.keys(last).length === 0 ? args!.slice(0, -1) : args };
}

function propertyName(key: string): string {
  if (key === "__proto__") return '["__proto__"]';
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key);
}

function atomSource(value: unknown, use: Importer): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (value === undefined || value === null || typeof value === "number" || typeof value === "boolean")
    return String(value);
  if (value instanceof RegExp) return String(value);
  if (value instanceof Date) return `new Date("${value.toISOString()}")`;
  if (value instanceof Uint8Array) return `new Uint8Array([${value.join(", ")}])`;
  const tag = (value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag];
  if (tag?.startsWith("Temporal.")) return `${use(FIELDS, "Temporal")}${tag.slice(8)}.from(${JSON.stringify(value)})`;
  const what = typeof value === "function" ? `The function ${value.name}` : `A ${value.constructor.name}`;
  throw new MigrationError(
    "not_writable",
    `${what} cannot be written into a migration. Export it through importable() of ${FIELDS}, or give it a deconstruct() method.`,
  );
}

export function toSource(value: unknown, use: Importer, sortKeys = false): Source {
  const inner = (each: unknown): Source => toSource(each, use, sortKeys);
  if (isDeconstructible(value)) {
    const { module, name, args, isClass } = callFor(value);
    const [first, ...path] = name.split(".");
    const callee = [use(module, first!), ...path].join(".");
    return args ? { open: `${isClass ? "new " : ""}${callee}(`, items: args.map(inner), close: ")" } : callee;
  }
  if (Array.isArray(value)) return { open: "[", items: value.map(inner), close: "]" };
  if (!isPlainObject(value)) return atomSource(value, use);
  const keys = Object.keys(value).filter((key) => value[key] !== undefined);
  const items = (sortKeys ? keys.sort() : keys).map((key) => prefixed(`${propertyName(key)}: `, inner(value[key])));
  const holdsFields = keys.some((key) => value[key] instanceof Field || value[key] instanceof RelationField);
  return { open: "{", items, close: "}", broken: holdsFields };
}

/** Text that is the same for two values if a migration file would make them the same. */
export function fingerprint(value: unknown): string {
  return flat(toSource(value, (module, name) => `${module.split("?")[0]}#${name}`, true));
}
