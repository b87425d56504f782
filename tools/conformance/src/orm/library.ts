import { defaults, type Field, fields, validators } from "@quintette/fields";
import { foreignKey, manyToMany, oneToOne } from "@quintette/models";
import { defineModel, type ModelClass, Registry } from "@quintette/models/registry";
import { type Case, readCases } from "../suite.js";
import { decodeTagged } from "../tagged.js";

type Options = Record<string, unknown>;
type Factory = (...args: unknown[]) => unknown;

interface ModelCase extends Case {
  app: string;
  name: string;
  bases: string[];
  meta: Options;
  fields: ({ name: string; type: string } & Options)[];
  managers?: Record<string, { filter: Options }>;
}

/** The models of `orm-models.json`, in a registry of their own. */
export interface Library {
  registry: Registry;
  /** By bare name, abstract ones included. */
  models: Record<string, ModelClass>;
}

const RELATIONS = { ForeignKey: foreignKey, OneToOneField: oneToOne, ManyToManyField: manyToMany };
const CALLS: Options = { uuid4: defaults.uuid, now: defaults.now, list: () => [], dict: () => ({}) };

/** Finds one of `things` by Django's name for it, which differs from ours in case only. */
export function byDjangoName<T>(things: object, name: string): T {
  const found = Object.entries(things).find(([key]) => key.toLowerCase() === name.toLowerCase());
  if (!found) throw new Error(`Nothing stands for Django's ${name}.`);
  return found[1] as T;
}

/** A field from the name of Django's class. */
export function makeField(type: string, options: Options = {}): Field {
  return byDjangoName<Factory>(fields, type.replace(/^Generic|Field$/g, ""))(options) as Field;
}

/** As the type of an expression, Django's text and decimal fields need no size. */
export function makeOutputField(type: string, options: Options): Field {
  if (type === "CharField" && !options.maxLength) return makeField("TextField");
  return makeField(type, type === "DecimalField" ? { maxDigits: 65, decimalPlaces: 30, ...options } : options);
}

function deleteRule(rule: unknown): unknown {
  if (typeof rule !== "string") return { set: (rule as Options).SET };
  return rule.toLowerCase().replace(/_(.)/, (_match, letter: string) => letter.toUpperCase());
}

function declare({ name: _name, type, to, ...given }: ModelCase["fields"][number]): unknown {
  const options = decodeTagged(given, { $call: (name: string) => CALLS[name] }) as Options;
  if (options.onDelete) options.onDelete = deleteRule(options.onDelete);
  if (options.validators) {
    const calls = options.validators as [string, ...unknown[]][];
    options.validators = calls.map(([name, ...args]) => byDjangoName<Factory>(validators, name)(...args));
  }
  return to ? byDjangoName<Factory>(RELATIONS, type)(to, options) : makeField(type, options);
}

export function defineLibrary(dir: string): Library {
  const library: Library = { registry: new Registry(), models: {} };
  for (const model of readCases<ModelCase>(dir, "orm-models")) {
    const managers = Object.entries(model.managers ?? {}).map(([name, { filter }]): [string, unknown] => [
      name,
      (rows: { filter: Factory }) => rows.filter(decodeTagged(filter)),
    ]);
    const options = {
      ...model.meta,
      bases: model.bases.map((name) => library.models[name]),
      ...(model.managers && { managers: Object.fromEntries(managers) }),
    };
    const declarations = Object.fromEntries(model.fields.map((field) => [field.name, declare(field)]));
    const label = `${model.app}.${model.name}`;
    library.models[model.name] = defineModel(library.registry, label, declarations as never, options as never);
  }
  return library;
}
