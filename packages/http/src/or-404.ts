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

function queryOf(source: Source): Queryable {
  return "objects" in source ? source.objects : source;
}

/**
 * The one row of a model or queryset that fits the lookups, or a 404. Lookups given to `filter` are checked at compile
 * time, and those given here when the query runs.
 *
 * @example
 * const tag = await getObjectOr404(Tag, { slug });
 * const post = await getObjectOr404(Post.objects.filter({ pk }).selectRelated("author"));
 */
export async function getObjectOr404<From extends Source>(source: From, ...lookups: object[]): Promise<RowOf<From>> {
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
 * const posts = await getListOr404(Post.objects.filter({ pubDate__year: year }));
 */
export async function getListOr404<From extends Source>(source: From, ...lookups: object[]): Promise<RowOf<From>[]> {
  const rows = (await queryOf(source).filter(...(lookups as never[]))) as RowOf<From>[];
  if (rows.length === 0) throw new Http404("No row matches the query.");
  return rows;
}
