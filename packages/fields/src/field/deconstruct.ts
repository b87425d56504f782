/** How to write a value as source code: `name`, `name(...args)` or `new name(...args)`. */
export interface Deconstructed {
  /** A package name, or the `file:` URL of a module of the project. */
  readonly module: string;
  /** An export of the module, or a dotted path into one, such as `fields.char`. */
  readonly name: string;
  /** Absent when the export itself is the value. */
  readonly args?: readonly unknown[];
  /** Call it with `new`. */
  readonly isClass?: boolean;
}

export interface Deconstructible {
  deconstruct(): Deconstructed;
}

export const PACKAGE = "@quintette/fields";

export function isDeconstructible(value: unknown): value is Deconstructible {
  return typeof (value as Partial<Deconstructible> | null | undefined)?.deconstruct === "function";
}

export function describedAs<T extends object>(value: T, description: Deconstructed): T & Deconstructible {
  return Object.defineProperty(value, "deconstruct", { value: () => description, configurable: true }) as T &
    Deconstructible;
}

/**
 * Marks an exported function or object, so that migration files import it by name.
 *
 * @example
 * export const newCode = importable(import.meta.url, "newCode", () => randomBytes(4).toString("hex"));
 */
export function importable<T extends object>(module: string, name: string, value: T): T {
  return describedAs(value, { module, name });
}
