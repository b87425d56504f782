import { Http404, type HttpRequest, requireHttpMethods, type View } from "@quintette/http";
import type { AnyQuerySet, AnyRow } from "@quintette/models";
import { InvalidPage, type Page, Paginator } from "@quintette/pagination";
import { type PageOptions, renderPage } from "./page.js";
import { findRow, type Params, resolveSource, type RowOptions, type Source } from "./source.js";

export interface ListViewOptions<Row, P> extends PageOptions<P, readonly NoInfer<Row>[]> {
  readonly queryset: Source<Row, P>;
  /** Rows on a page. Without it there is one list of all. */
  readonly paginateBy?: number;
  /** A last page of this many rows or fewer joins the one before. */
  readonly orphans?: number;
  /** The name of the page number in the route or the query string. The default is `page`. */
  readonly pageParam?: string;
  /** With `false`, an empty list is a 404. */
  readonly allowEmpty?: boolean;
}

export interface DetailViewOptions<Row, P> extends PageOptions<P, NoInfer<Row>>, RowOptions<P> {
  readonly queryset: Source<Row, P>;
}

const READING = ["GET"];

async function pageOf<P>(
  rows: AnyQuerySet,
  options: ListViewOptions<never, P>,
  request: HttpRequest,
  params: P,
): Promise<Page<AnyRow>> {
  const { paginateBy = 1, orphans, pageParam = "page" } = options;
  // Without an order, a row could turn up on two pages or on none.
  const paginator = new Paginator<AnyRow>(rows.ordered ? rows : rows.orderBy("pk"), { perPage: paginateBy, orphans });
  const number = ((params as Params)[pageParam] as string | number | undefined) ?? (request.query.get(pageParam) || 1);
  try {
    return await paginator.page(number === "last" ? await paginator.numPages() : number);
  } catch (error) {
    throw error instanceof InvalidPage ? new Http404(error.message, { cause: error }) : error;
  }
}

/**
 * A view that lists rows, a page at a time if it has `paginateBy`.
 *
 * @example
 * const postList = listView({ queryset: Post.objects.filter({ live: true }), paginateBy: 20 });
 */
export function listView<Row = AnyRow, P = Params>(options: ListViewOptions<Row, P>): View<P> {
  return requireHttpMethods(READING, async (request, params: P) => {
    const { rows } = await resolveSource(options.queryset, request, params);
    const { meta } = rows.model;
    const page =
      options.paginateBy === undefined
        ? null
        : await pageOf(rows, options as ListViewOptions<never, P>, request, params);
    const subject = (page?.objectList ?? (await rows)) as Row[];
    if (subject.length === 0 && options.allowEmpty === false)
      throw new Http404(`There are no ${meta.verboseNamePlural}.`);
    const variables = { pageObj: page, paginator: page?.paginator ?? null, isPaginated: page?.hasOtherPages ?? false };
    return renderPage(options, request, params, { meta, suffix: "list", subject, variables });
  });
}

/**
 * A view that shows one row, or gives a 404.
 *
 * @example
 * const postDetail = detailView({ queryset: Post.objects.selectRelated("author") });
 */
export function detailView<Row = AnyRow, P = Params>(options: DetailViewOptions<Row, P>): View<P> {
  return requireHttpMethods(READING, async (request, params: P) => {
    const row = await findRow(options.queryset, options, request, params);
    return renderPage(options, request, params, { meta: row.constructor.meta, suffix: "detail", subject: row as Row });
  });
}
