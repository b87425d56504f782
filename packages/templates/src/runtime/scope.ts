import { choicesFor, VariableDoesNotExist } from "../errors.js";
import { camelCase, type Dict } from "../values/kinds.js";

const ABSENT = Symbol("absent");

/**
 * One layer of variables. Compiled code reads the names that a tag binds straight from `values`; `assigned` holds
 * those set later by `as`, and `data` a context.
 */
export class Scope {
  #assigned: Map<string, unknown> | undefined;

  constructor(
    readonly parent?: Scope,
    readonly names: readonly string[] = [],
    readonly values: unknown[] = [],
    readonly data?: object,
  ) {}

  static of(data: object, parent?: Scope): Scope {
    return new Scope(parent, undefined, undefined, data);
  }

  #own(name: string): unknown {
    const slot = this.names.lastIndexOf(name);
    if (slot >= 0) return this.values[slot];
    if (this.#assigned?.has(name)) return this.#assigned.get(name);
    const { data } = this;
    if (data === undefined || !(name in data)) return ABSENT;
    if (Object.hasOwn(data, name)) return (data as Dict)[name];
    // A context that is an instance offers its getters, but not its methods.
    const inherited = name in Object.prototype ? ABSENT : (data as Dict)[name];
    return typeof inherited === "function" ? ABSENT : inherited;
  }

  #find(name: string): unknown {
    const value = this.#own(name);
    return value === ABSENT && this.parent ? this.parent.#find(name) : value;
  }

  #holder(name: string): Scope | undefined {
    if (this.#own(name) !== ABSENT) return this;
    return this.parent ? this.parent.#holder(name) : undefined;
  }

  get(name: string, camel = camelCase(name)): unknown {
    let value = this.#find(name);
    if (value === ABSENT && camel !== name) value = this.#find(camel);
    return value === ABSENT ? undefined : value;
  }

  /** Throws unless there is such a variable, even one that holds `undefined`. */
  require(name: string): void {
    if (this.#holder(name) ?? this.#holder(camelCase(name))) return;
    throw new VariableDoesNotExist(
      `There is no variable "${name}". ${choicesFor(name, "Variables", this.visibleNames())}`,
    );
  }

  set(name: string, value: unknown): void {
    const slot = this.names.lastIndexOf(name);
    if (slot >= 0) this.values[slot] = value;
    else (this.#assigned ??= new Map()).set(name, value);
  }

  /** Sets the variable in the layer that has it already, or else in this one. */
  update(name: string, value: unknown): void {
    (this.#holder(name) ?? this).set(name, value);
  }

  visibleNames(): string[] {
    const own = [...Object.keys(this.data ?? {}), ...(this.#assigned?.keys() ?? []), ...this.names];
    return [...new Set([...(this.parent?.visibleNames() ?? []), ...own])];
  }

  /** Every variable as a property that is read when it is used, so that lazy ones stay lazy. */
  flatten(): Dict {
    const flat: Dict = {};
    for (const name of this.visibleNames()) {
      const set = (value: unknown): void => this.set(name, value);
      Object.defineProperty(flat, name, { enumerable: true, get: () => this.get(name, name), set });
    }
    return flat;
  }
}
