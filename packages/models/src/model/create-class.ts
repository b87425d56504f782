import type { ZodType } from "zod";
import { DoesNotExist, MultipleObjectsReturned } from "../errors.js";
import type { FieldDeclarations } from "../meta/inheritance.js";
import { memoize } from "../meta/memoize.js";
import type { ModelMeta } from "../meta/model-meta.js";
import { modelSchema } from "../validation/schema.js";
import { BaseModel } from "./base-model.js";
import { fieldMembers } from "./field-members.js";
import { manager } from "./managers.js";
import type { ModelClass } from "./model-class.js";

const schemaOf = memoize(modelSchema);

/** Gives a class the methods of a further base, since a prototype chain has room for only the first. */
function mixIn(prototype: object, base: object): void {
  const inherits = (name: string | symbol): boolean => {
    let owner = prototype;
    for (; owner !== BaseModel.prototype; owner = Object.getPrototypeOf(owner) as object) {
      if (Object.hasOwn(owner, name)) return true;
    }
    return false;
  };
  for (let owner = base; owner !== BaseModel.prototype; owner = Object.getPrototypeOf(owner) as object) {
    for (const name of Reflect.ownKeys(owner)) {
      if (!inherits(name)) Object.defineProperty(prototype, name, Object.getOwnPropertyDescriptor(owner, name)!);
    }
  }
}

function descendsFrom(meta: ModelMeta, ancestor: ModelMeta): boolean {
  return meta === ancestor || meta.bases.some((base) => descendsFrom(base, ancestor));
}

/** The class that `Model(…)` and `extend(…)` return. `parents` are the classes of `meta.bases`. */
export function createClass(meta: ModelMeta, parents: readonly ModelClass[], fields: FieldDeclarations): ModelClass {
  const [first, ...others] = parents;
  const noted = (model: unknown): ModelMeta => {
    meta.classes.note(model as ModelClass);
    return meta;
  };
  const Base = class extends (first ?? BaseModel) {
    static readonly label = meta.label;
    static readonly fields = Object.assign(
      {},
      ...parents.toReversed().map((parent) => parent.fields),
      fields,
    ) as object;
    static readonly DoesNotExist = class extends (first?.DoesNotExist ?? DoesNotExist) {
      override name = "DoesNotExist";
    };
    static readonly MultipleObjectsReturned = class extends (first?.MultipleObjectsReturned ??
      MultipleObjectsReturned) {
      override name = "MultipleObjectsReturned";
    };

    static get meta(): ModelMeta {
      return noted(this);
    }

    static get schema(): ZodType {
      return schemaOf(noted(this));
    }

    static override [Symbol.hasInstance](value: unknown): boolean {
      if (Function.prototype[Symbol.hasInstance].call(this, value)) return true;
      // A row also counts as an instance of its further bases, which are not on its prototype chain.
      const own = value instanceof BaseModel ? (value.constructor as ModelClass).meta : meta;
      return own !== meta && descendsFrom(own, meta);
    }
  };
  Object.defineProperty(Base, "name", { value: meta.name });
  for (const name of new Set(["objects", ...Object.keys(meta.options.managers ?? {})])) {
    Object.defineProperty(Base, name, {
      configurable: true,
      get(this: unknown) {
        return manager(noted(this), name);
      },
    });
  }
  for (const other of others) mixIn(Base.prototype, other.prototype);
  for (const field of meta.abstract ? [] : meta.localFields) {
    for (const [name, member] of Object.entries(fieldMembers(field))) {
      // A parent's own `get<Field>Display` stays in force; the wrapper of a value must be this field's.
      if (name === field.name || !(name in Base.prototype)) {
        Object.defineProperty(Base.prototype, name, { ...member, configurable: true });
      }
    }
  }
  return Base as unknown as ModelClass;
}
