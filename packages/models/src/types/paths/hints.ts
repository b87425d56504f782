import type { AnyLink } from "../schema/link.js";
import type { Assignable, ComputedSlot, Members, SlotOf } from "../schema/members.js";
import type { DefinitionAt, Models } from "../schema/models.js";
import type { Get } from "../utilities.js";
import type { SuffixOf, TransformsOf } from "./lookups.js";

/** Without reverse relations: every model that points at a much-used one would list them all again. */
type TargetNames<L extends AnyLink> = L["to"] extends keyof Models ? keyof Assignable<DefinitionAt<L["to"]>> : never;

type Next<Member, Filtering> = Member extends AnyLink
  ? TargetNames<Member> | (Filtering extends true ? "in" | "isnull" : never)
  : Filtering extends true
    ? SuffixOf<SlotOf<Member>>
    : keyof TransformsOf<SlotOf<Member>>;

type TwoLevels<All, Filtering> = {
  [K in keyof All & string]: K | `${K}__${Next<All[K], Filtering> & string}`;
}[keyof All & string];

type Slots<A> = { [K in keyof A]: ComputedSlot<A[K]> };

/** The first two levels of paths. They are there for an editor to offer, and decide nothing. */
export type PathHint<S, Filtering = false> =
  TwoLevels<Members<Get<S, "definition">>, Filtering> | TwoLevels<Slots<Get<S, "annotations">>, Filtering>;

/** Any string, without swallowing the hints beside it. */
export type AnyText = string & Record<never, never>;

/** Any object, with hints for its keys. */
export type KeyHints<Names extends string> = object | { readonly [K in Names]?: unknown };
