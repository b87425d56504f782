import type { ZodType } from "zod";
import type { DoesNotExist, MultipleObjectsReturned } from "../../errors.js";
import type { ModelMeta } from "../../meta/model-meta.js";
import * as runtime from "../../model/define-model.js";
import type { CustomMethods, ManagerOf, OwnQuerySet } from "../queryset/custom.js";
import type { Definition } from "../schema/definition.js";
import type { Columns } from "../schema/members.js";
import type { Empty, Flat, Get } from "../utilities.js";
import type { SomeValues } from "./inputs.js";
import type { CheckedOptions, FurtherBases, MetaOptions, Settings } from "./options.js";
import type { Instance } from "./row.js";

type Declarations = Readonly<Record<string, { readonly type: string } | null>>;

type OptionsFor<D, O> = O & NoInfer<CheckedOptions<D, O>> & ThisType<NoInfer<OwnThis<D>>>;

type OwnThis<D> = OwnQuerySet<D> & CustomMethods<{ "~model": D }>;

/** The static side of a model, apart from its managers. */
export interface ModelStatics<in out D> {
  /** Makes a row that is not saved yet. */
  new (values?: SomeValues<D>): Instance<D>;
  /** For the type checker only. */
  readonly "~model": D;
  readonly label: Get<D, "label">;
  readonly meta: ModelMeta;
  /** A zod schema of the model's columns, with `authorId` for a relation `author`. */
  readonly schema: ZodType<Flat<Columns<Get<D, "fields">>>>;
  readonly DoesNotExist: typeof DoesNotExist;
  readonly MultipleObjectsReturned: typeof MultipleObjectsReturned;
  /**
   * Defines a child: of an abstract model, with a table of its own, or as a proxy. A `null` drops an abstract field.
   *
   * @example
   * class Review extends Post.extend("blog.Review", { stars: fields.integer() }) {}
   */
  extend<
    Parent,
    const Label extends string,
    F extends Declarations = Record<never, never>,
    const O extends MetaOptions = Empty,
  >(
    this: Parent,
    label: Label,
    fields?: F,
    options?: OptionsFor<Definition<Label, F, Settings<O>, [Parent, ...FurtherBases<O>]>, O>,
  ): ModelClass<Label, F, Settings<O>, [Parent, ...FurtherBases<O>]>;
}

type Managers<D> = { readonly [K in "objects" | keyof Get<D, "managers">]: ManagerOf<D, K> };

/** What `Model()` and `extend()` return. */
export type ModelClass<Label, Fields, Options, Parents> = ModelStatics<Definition<Label, Fields, Options, Parents>> &
  Managers<Definition<Label, Fields, Options, Parents>>;

/**
 * Defines a model, as a class to extend. The label is `"app.Name"`.
 *
 * @example
 * class Tag extends Model("blog.Tag", { name: fields.char({ maxLength: 50 }) }, { ordering: ["name"] }) {}
 */
export const Model = runtime.Model as unknown as <
  const Label extends string,
  F extends Declarations = Record<never, never>,
  const O extends MetaOptions = Empty,
>(
  label: Label,
  fields?: F,
  options?: OptionsFor<Definition<Label, F, Settings<O>, []>, O>,
) => ModelClass<Label, F, Settings<O>, []>;
