import type { CheckedCondition, CheckedTerm } from "./paths/checks.js";
import type { PathHint } from "./paths/hints.js";
import type { Accepted, ValueAt, Walk } from "./paths/walk.js";
import type { ScopeOf } from "./queryset/state.js";
import type { AnyLink, ManyLink } from "./schema/link.js";
import type { Accessors, InputOf, ValueOf } from "./schema/members.js";
import type { DefinitionOf, RowAt } from "./schema/models.js";
import type { Get } from "./utilities.js";

/** Whether a class or row has static types. Every helper here is loose for one that has none. */
type Typed<M, Then, Otherwise> = [DefinitionOf<M>] extends [never] ? Otherwise : Then;

type FieldsOf<M> = Get<DefinitionOf<M>, "fields">;

/** The row type of a model's class, or what a queryset gives. */
export type RowOf<T> = T extends { "~queryset": { row: infer Row } } ? Row : Get<T, "prototype">;

/** The names of a model's fields, with the inherited and many-to-many ones. `M` is its class or its row. */
export type FieldName<M> = Typed<M, keyof FieldsOf<M> & string, string>;

/** The names of a model's relations on its rows, in both directions. */
export type RelationName<M> = Typed<M, keyof Accessors<DefinitionOf<M>> & string, string>;

type RelationFlags<O> =
  | (O extends { null: true } | { default: true } ? "optional" : never)
  | (O extends { primaryKey: true } ? "primaryKey" : never)
  | (O extends { editable: false } ? "readOnly" : never)
  | (O extends { blank: true } ? "blank" : never);

type Described<Member> = {
  kind: Member extends ManyLink ? "many" : Member extends AnyLink ? "one" : "value";
  /** For a relation, its key. */
  value: ValueOf<Member>;
  input: InputOf<Member>;
  /** The row type that a relation leads to. */
  target: Member extends AnyLink ? RowAt<Member["to"]> : never;
  flags: Member extends AnyLink ? RelationFlags<Get<Member, "options">> : Get<Get<Member, "~types">, "flags">;
};

/** The `kind`, `value`, `input`, `target` and `flags` of a field or a relation. */
export type FieldInfo<M, Name> = Typed<
  M,
  Described<Get<FieldsOf<M> & Accessors<DefinitionOf<M>>, Name>>,
  { kind: "value" | "one" | "many"; value: unknown; input: unknown; target: unknown; flags: never }
>;

/** The paths of a model, two levels deep, as a union. */
export type PathOf<M> = Typed<M, PathHint<ScopeOf<M>>, string>;

/** `Path` if it is a path of the model, at any depth, and otherwise a type that says what is wrong. */
export type CheckedPath<M, Path> = Typed<M, CheckedTerm<ScopeOf<M>, Path>, Path>;

/** The value that a path gives. */
export type PathValue<M, Path> = Typed<M, ValueAt<ScopeOf<M>, Path>, unknown>;

/** An object of lookups with any of these paths, for building a filter step by step. */
export type Lookups<M, Paths extends string = PathHint<ScopeOf<M>, true>> = Typed<
  M,
  { [Path in Paths]?: Accepted<Walk<ScopeOf<M>, Path>> },
  Record<string, unknown>
>;

/** The type of a parameter that takes a condition as `filter()` does, where `C` is a `const` type parameter. */
export type CheckedFilter<M, C> = Typed<M, CheckedCondition<ScopeOf<M>, C>, C>;
