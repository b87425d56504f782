import type { Flat, Parameters } from "./parameters.js";

/** What the type checker knows of one pattern. A table is a union of these. */
export interface RouteRow<Name = string, Key = string, Params = object, Input = object> {
  /** The names that reverse it, with namespaces. */
  name: Name;
  /** Where its view is bound, with instance namespaces. */
  key: Key;
  params: Params;
  input: Input;
}

export type AnyRow = RouteRow<string, string>;

export type RowIn<Entries extends readonly { rows?: AnyRow }[]> = NonNullable<Entries[number]["rows"]>;

type Prefixed<Namespace, Name extends string> = [Namespace] extends [undefined]
  ? Name
  : `${Namespace & string}:${Name}`;

type Nested<Row, Namespace, App, Own extends Parameters> = Row extends AnyRow
  ? RouteRow<
      Prefixed<Namespace | App, Row["name"]>,
      Prefixed<Namespace, Row["key"]>,
      Flat<Omit<Own["params"], keyof Row["params"]> & Row["params"]>,
      Flat<Own["input"] & Row["input"]>
    >
  : never;

export type RowsOf<Route extends string, Target, Own extends Parameters> = Target extends {
  entries: readonly { rows?: infer Row }[];
  namespace: infer Namespace;
  appName: infer App;
}
  ? Nested<Row, Namespace, App, Own>
  : RouteRow<Extract<Target, string>, Target extends string ? Target : Route, Flat<Own["params"]>, Flat<Own["input"]>>;

type KeysOfAny<Union> = Union extends unknown ? keyof Union : never;

/** Lets a view destructure the parameters of several patterns, and keeps `reverse` from mixing them. */
export type Exclusive<Union, All = Union> = Union extends unknown
  ? Flat<Union & { [Key in Exclude<KeysOfAny<All>, keyof Union>]?: undefined }>
  : never;

type ByName<Row extends AnyRow> = { [Each in Row as Each["name"]]: Each };

type Summary<Rows extends AnyRow> = Parameters<Exclusive<Rows["params"]>, Exclusive<Rows["input"]>>;

export type TableOf<Row extends AnyRow> = { [Name in keyof ByName<Row>]: Summary<Extract<ByName<Row>[Name], AnyRow>> };
