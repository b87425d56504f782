import type { BUILT_IN_CONVERTERS } from "../patterns/converters.js";

/** The parameters of a pattern: as its view gets them, and as `reverse` takes them. */
export interface Parameters<Params = object, Input = object> {
  params: Params;
  input: Input;
}

export type Flat<T> = T extends unknown ? { [Key in keyof T]: T[Key] } : never;

type Available<Custom> = Omit<typeof BUILT_IN_CONVERTERS, keyof Custom> & Custom;

/** A union of `[name, converter]`. */
type Placeholders<Route> = Route extends `${string}<${infer Inside}>${infer Rest}`
  ? (Inside extends `${infer Type}:${infer Name}` ? [Name, Type] : [Inside, "str"]) | Placeholders<Rest>
  : never;

type ValueOf<Converter> = Converter extends { toValue(text: string): infer Value } ? Exclude<Value, undefined> : never;
type InputOf<Converter> = Converter extends { toUrl(value: infer Input): unknown } ? Input : never;
type Lookup<Table, Key> = Table[Key & keyof Table];

type Loose = Parameters<Record<string, unknown>, Record<string, unknown>>;

export type RouteParameters<Route extends string, Custom> = string extends Route
  ? Loose
  : Parameters<
      { [Each in Placeholders<Route> as Each[0]]: ValueOf<Lookup<Available<Custom>, Each[1]>> },
      { [Each in Placeholders<Route> as Each[0]]: InputOf<Lookup<Available<Custom>, Each[1]>> }
    >;

type UnknownConverters<Route, Custom> = Exclude<Placeholders<Route>[1], keyof Available<Custom>>;

export type KnownConverters<Route, Custom> = [UnknownConverters<Route, Custom>] extends [never]
  ? unknown
  : { error: `There is no converter "${UnknownConverters<Route, Custom>}". Pass it in { converters }.` };

/** A union of `[name, isOptional]`. Types cannot pair brackets, so a group before any `)?` or `)*` counts as optional. */
type NamedGroups<Regex> = Regex extends `${string}(?${infer After}`
  ? After extends `<${"=" | "!"}${string}`
    ? NamedGroups<After>
    : After extends `P<${infer Name}>${infer Rest}`
      ? [Name, IsOptional<Rest>] | NamedGroups<Rest>
      : After extends `<${infer Name}>${infer Rest}`
        ? [Name, IsOptional<Rest>] | NamedGroups<Rest>
        : NamedGroups<After>
  : never;

type IsOptional<Rest> = Rest extends `${string})${"?" | "*" | "{0" | "|"}${string}` ? true : false;

type HasUnnamedGroup<Regex> = Regex extends `${infer Before}(${infer After}`
  ? After extends `?${string}`
    ? HasUnnamedGroup<After>
    : Before extends `${string}\\`
      ? HasUnnamedGroup<After>
      : true
  : false;

type Groups<Group extends [string, boolean], Value> = {
  [Each in Extract<Group, [string, false]> as Each[0]]: Value;
} & {
  [Each in Extract<Group, [string, true]> as Each[0]]?: Value;
};

export type RegexParameters<Regex extends string> = string extends Regex
  ? Loose
  : [NamedGroups<Regex>, HasUnnamedGroup<Regex>] extends [never, true]
    ? Parameters<Record<number, string | undefined>, { 0: string | number; [position: number]: string | number }>
    : Parameters<Groups<NamedGroups<Regex>, string>, Groups<NamedGroups<Regex>, string | number>>;

export type WithExtra<Own extends Parameters, Extra> = Parameters<
  Omit<Own["params"], keyof Extra> & Extra,
  Own["input"] & Partial<Omit<Extra, keyof Own["input"]>>
>;
