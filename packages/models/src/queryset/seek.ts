import { ValidationError } from "@quintette/fields";
import { formatStoredDateTime, parseStoredDateTime } from "../dialects/codecs/date-time.js";
import { ModelError, ModelUsageError, ValueError } from "../errors.js";
import type { Expression } from "../expressions/expression.js";
import { Q } from "../expressions/q.js";
import { F } from "../expressions/references.js";
import type { ModelMeta } from "../meta/model-meta.js";
import type { Row } from "../model/model-class.js";
import type { Recipe } from "../query/recipe.js";
import { fetchRows } from "../query/run.js";
import { orderBy, slice } from "./rows.js";

type KeyPart = string | number | boolean | null;

/** What a cursor paginator asks of a queryset. */
export interface SeekWindow {
  /** Fields or annotations, each with a `-` in front to descend. NULL is greatest, and the primary key breaks ties. */
  ordering: readonly string[];
  /** Only rows beyond this key, which an earlier call gave. */
  after?: readonly KeyPart[];
  /** Walks the ordering from its end. */
  backwards?: boolean;
  limit: number;
}

export interface KeyedRow<Item> {
  item: Item;
  /** The row's place in the ordering, as values that JSON can hold. */
  key: KeyPart[];
}

interface Term {
  name: string;
  descending: boolean;
  nullable: boolean;
}

class InvalidKey extends ModelError {
  override readonly code = "invalid_cursor";

  constructor(options?: ErrorOptions) {
    super("The key does not fit this ordering. Use one that seek() gave for the same ordering.", options);
  }
}

function termsOf(meta: ModelMeta, { ordering, backwards = false }: SeekWindow): Term[] {
  // The primary key follows the last term's direction, so that one index can serve both.
  const tieBreaker = ordering.at(-1)?.startsWith("-") ? "-pk" : "pk";
  const terms = [...ordering, tieBreaker].map((text) => {
    const name = text.replace(/^-/, "");
    const field =
      name === "pk" ? meta.pk : meta.concreteFields.find((each) => [each.name, each.attname].includes(name));
    return {
      name: field?.attname ?? name,
      descending: text.startsWith("-") !== backwards,
      nullable: field?.null ?? true,
    };
  });
  return terms.slice(0, terms.findIndex(({ name }) => name === meta.pk.attname) + 1);
}

/** Text starts with a letter for its kind. An instant keeps the microseconds that its JSON would lose. */
function toPart(row: Row, { name }: Term): KeyPart {
  const value: unknown = row[name];
  if (value === null || typeof value === "number" || typeof value === "boolean") return value;
  if (value instanceof Date) return `d${formatStoredDateTime(value)}`;
  const isText = typeof value === "string" || typeof value === "bigint";
  if (isText || /^\[object (?:Decimal|Temporal\.)/.test(Object.prototype.toString.call(value)))
    return `t${value as string}`;
  throw new ModelUsageError(
    `A cursor cannot order by "${name}": each row must hold it as text, a number, a date or the like. ` +
      "Keep it in values() and only(), and annotate a related field under a name of its own.",
  );
}

function fromPart(part: KeyPart): unknown {
  if (typeof part !== "string") return part;
  return part.startsWith("d") ? parseStoredDateTime(part.slice(1)) : part.slice(1);
}

function orderOf({ name, descending, nullable }: Term): Expression {
  return descending
    ? F(name).desc(nullable ? { nullsFirst: true } : {})
    : F(name).asc(nullable ? { nullsLast: true } : {});
}

/** The rows beyond a key. Each level starts with a plain range, which an index can seek to. */
function beyond([term, ...terms]: readonly Term[], [value, ...values]: readonly unknown[]): Expression {
  const { name, descending, nullable } = term!;
  const where = (lookup: string, operand = value): Expression => Q({ [`${name}__${lookup}`]: operand });
  const past = descending ? "lt" : "gt";
  if (terms.length === 0) return where(past);
  const rest = beyond(terms, values);
  if (value === null) return descending ? where("isnull", false).or(rest) : where("isnull", true).and(rest);
  const amongValues = where(`${past}e`).and(where(past).or(rest));
  return nullable && !descending ? amongValues.or(where("isnull", true)) : amongValues;
}

async function rowsBeyond(ordered: Recipe, terms: Term[], after: readonly KeyPart[], limit: number): Promise<Row[]> {
  if (after.length !== terms.length) throw new InvalidKey();
  try {
    return await fetchRows(slice(ordered.filter([beyond(terms, after.map(fromPart))]), 0, limit));
  } catch (cause) {
    // The key comes from a client, so a value that its field cannot take is the key's fault.
    const isKeysFault = [ValidationError, ValueError, ModelUsageError, RangeError].some(
      (kind) => cause instanceof kind,
    );
    throw isKeysFault ? new InvalidKey({ cause }) : cause;
  }
}

/** The next rows in an ordering, each with the key from which to go on. */
export async function seek(recipe: Recipe, window: SeekWindow): Promise<KeyedRow<Row>[]> {
  const { after, limit } = window;
  const terms = termsOf(recipe.meta, window);
  // An earlier reverse() would otherwise turn this ordering round too.
  const ordered = orderBy(recipe, terms.map(orderOf)).step("forwards", () => (query) => void (query.reversed = false));
  const rows = await (after ? rowsBeyond(ordered, terms, after, limit) : fetchRows(slice(ordered, 0, limit)));
  return rows.map((item) => ({ item, key: terms.map((term) => toPart(item, term)) }));
}
