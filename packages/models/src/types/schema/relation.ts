import type {
  ForeignKeyOptions,
  ManyToManyOptions,
  OneToOneOptions,
  RelationField,
  RelationType,
} from "../../meta/relation-field.js";
import * as runtime from "../../meta/relation-field.js";
import type { Empty, NoOthers } from "../utilities.js";

/** A relation as declared. */
export interface Relation<out Type extends RelationType, out To extends string, out Options> extends RelationField {
  readonly type: Type;
  readonly to: To;
  /** For the type checker only. */
  readonly "~options": Options;
}

type Literal =
  | "null"
  | "blank"
  | "editable"
  | "primaryKey"
  | "parentLink"
  | "relatedName"
  | "relatedQueryName"
  | "toField"
  | "dbColumn"
  | "dbTable"
  | "through"
  | "symmetrical";

/** The options that decide types. The rest would only lengthen declaration files. */
type Kept<O> = O extends unknown
  ? { -readonly [K in keyof O & (Literal | "default")]: K extends Literal ? O[K] : true }
  : never;

/**
 * A many-to-one relation. The target is `"app.Model"`, `"Model"` within the same app, or `"self"`.
 *
 * @example
 * const author = foreignKey("blog.Author", { onDelete: "cascade", relatedName: "posts" });
 */
export const foreignKey = runtime.foreignKey as <const To extends string, const O extends ForeignKeyOptions>(
  to: To,
  options: O & NoOthers<O, ForeignKeyOptions>,
) => NoInfer<Relation<"foreignKey", To, Kept<O>>>;

/**
 * A foreign key that no two rows share, so that its reverse side is one row.
 *
 * @example
 * const author = oneToOne("blog.Author", { onDelete: "cascade", relatedName: "profile" });
 */
export const oneToOne = runtime.oneToOne as <const To extends string, const O extends OneToOneOptions>(
  to: To,
  options: O & NoOthers<O, OneToOneOptions>,
) => NoInfer<Relation<"oneToOne", To, Kept<O>>>;

/**
 * A many-to-many relation, in a table of its own or that of the `through` model.
 *
 * @example
 * const tags = manyToMany("blog.Tag", { blank: true });
 */
export const manyToMany = runtime.manyToMany as <
  const To extends string,
  const O extends ManyToManyOptions | Empty = Empty,
>(
  to: To,
  options?: O & ManyToManyOptions & NoOthers<O, ManyToManyOptions>,
) => NoInfer<Relation<"manyToMany", To, Kept<O>>>;
