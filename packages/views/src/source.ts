import { ValidationError } from "@quintette/forms";
import { Http404, type HttpRequest, HttpUsageError, type MaybePromise } from "@quintette/http";
import { type AnyQuerySet, type AnyRow, type QuerySetLike, untyped } from "@quintette/models";
import { manager, type ModelMeta } from "@quintette/models/registry";

/** The parameters of a route, where a view's options do not say more. */
export type Params = Readonly<Record<string, unknown>>;

/** A queryset, or a model, which stands for its default manager. */
export type Rows<Row> = QuerySetLike<Row> | { readonly meta: ModelMeta; new (values?: never): Row } | AnyQuerySet;

/**
 * The rows that a view may reach, or a function that gives them. Awaiting a queryset runs it, so an asynchronous
 * function hands its queryset over inside an object.
 */
export type Source<Row, P> =
  Rows<Row> | ((request: HttpRequest, params: P) => Rows<Row> | Promise<{ readonly queryset: Rows<Row> }>);

export interface RowOptions<P> {
  /** The lookups that find the row. The default is the route's `pk`, or else its `slug`. */
  readonly lookup?: (params: P, request: HttpRequest) => MaybePromise<Readonly<Record<string, unknown>>>;
}

const isModel = (value: object): value is { meta: ModelMeta } => typeof value === "function" && "meta" in value;

export async function resolveSource<P>(
  source: Source<unknown, P>,
  request: HttpRequest,
  params: P,
): Promise<{ rows: AnyQuerySet }> {
  const given = typeof source === "function" && !isModel(source) ? source(request, params) : source;
  const rows = (given instanceof Promise ? (await given).queryset : given) as Rows<unknown> | undefined;
  if (rows === undefined) {
    const message = "An async queryset function must return { queryset }, because returning a queryset itself runs it.";
    throw new HttpUsageError("invalid_view", message);
  }
  // A copy, so that no request sees the rows that another one loaded.
  return { rows: isModel(rows) ? manager(rows.meta) : untyped(rows as QuerySetLike).all() };
}

function defaultLookup(params: unknown): Params {
  const { pk, slug } = params as Params;
  if (pk !== undefined) return { pk };
  if (slug !== undefined) return { slug };
  throw new HttpUsageError(
    "invalid_view",
    'This view needs a route with a "pk" or "slug" parameter, or a lookup option.',
  );
}

export async function findRow<P>(
  source: Source<unknown, P>,
  { lookup = defaultLookup }: RowOptions<P>,
  request: HttpRequest,
  params: P,
): Promise<AnyRow> {
  const { rows } = await resolveSource(source, request, params);
  const lookups = await lookup(params, request);
  try {
    return await rows.get(lookups);
  } catch (error) {
    // A key that its field cannot hold, such as text for a UUID, names no row either.
    if (!(error instanceof rows.model.DoesNotExist || error instanceof ValidationError)) throw error;
    throw new Http404(`There is no such ${rows.model.meta.verboseName}.`, { cause: error });
  }
}
