import { codeOf, Http404 } from "./errors.js";

/** The part of a queryset or manager that these shortcuts use. */
interface Queryable {
  get(...lookups: never[]): PromiseLike<unknown>;
  filter(...lookups: never[]): unknown;
}

type Source = Queryable | { objects: Queryable };
type QueryOf<From extends Source> = From extends Queryable
  ? From
  : From extends { objects: infer Query extends Queryable }
    ? Query
    : never;
type RowOf<From extends Source> = Awaited<ReturnType<QueryOf<From>["get"]>>;

/** A typed queryset carries a function on types that checks a condition. Any other source takes any object. */
type Checked<Query, Given> = Query extends { "~condition": infer Check extends { checked: unknown } }
  ? (Check & { queryset: Query; given: Given })["checked"]
  : Given;
type Lookups<From extends Source, List> = { [I in keyof List]: Checked<QueryOf<From>, List[I]> };

function queryOf(source: Source): Queryable {
  return "objects" in source ? source.objects : source;
}

/**
 * The one row of a model or queryset that fits the lookups, or a 404. They are checked as in `filter`.
 *
 * @example
 * const tag = await getObjectOr404(Tag, { slug });
 * const post = await getObjectOr404(Post.objects.filter({ pk }).selectRelated("author"));
 */
export async function getObjectOr404<From extends Source, const List extends readonly object[]>(
  source: From,
  ...lookups: Lookups<From, List>
): Promise<RowOf<From>> {
  try {
    return (await queryOf(source).get(...(lookups as never[]))) as RowOf<From>;
  } catch (error) {
    if (codeOf(error) === "does_not_exist") throw new Http404((error as Error).message, { cause: error });
    throw error;
  }
}

/**
 * The rows of a model or queryset that fit the lookups, or a 404 if there are none.
 *
 * @example
 * const posts = await getListOr404(Post, { pubDate__year: year });
 */
export async function getListOr404<From extends Source, const List extends readonly object[]>(
  source: From,
  ...lookups: Lookups<From, List>
): Promise<RowOf<From>[]> {
  const rows = (await queryOf(source).filter(...(lookups as never[]))) as RowOf<From>[];
  if (rows.length === 0) throw new Http404("No row matches the query.");
  return rows;
}
