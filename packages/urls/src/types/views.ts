import type { AnyRow, Exclusive, RouteRow, RowIn } from "./table.js";

/**
 * What `bind` expects of a view. `@quintette/http` declares `request` and `result` here; with another server, declare
 * them yourself.
 *
 * @example
 * declare module "@quintette/urls" {
 *   interface ViewSignature { request: Request; result: Response }
 * }
 */
export interface ViewSignature {}

type ViewRequest = ViewSignature extends { request: infer Request } ? Request : never;
type ViewResult = ViewSignature extends { result: infer Result } ? Result : unknown;

/** A view, as `ViewSignature` describes it. */
export type ViewFunction<Params = Record<string, unknown>> = (request: ViewRequest, params: Params) => ViewResult;

/** The namespace of a key. The text of an unnamed route may have a colon too, but only after one of these. */
type NamespaceOf<Key> = Key extends `${infer Head}:${string}`
  ? Head extends `${string}${"<" | "(" | "/"}${string}`
    ? never
    : Head
  : never;

type Within<Row extends AnyRow, Namespace extends string> = Row extends { key: `${Namespace}:${infer Rest}` }
  ? RouteRow<never, Rest, Row["params"]>
  : never;

type OwnRows<Row extends AnyRow> = {
  [Each in Row as [NamespaceOf<Each["key"]>] extends [never] ? Each["key"] : never]: Each["params"];
};

/** A view for each name, and for each namespace its views or its bound routes. */
export type ViewsFor<Row extends AnyRow> = string extends Row["key"]
  ? Readonly<Record<string, unknown>>
  : { readonly [Key in keyof OwnRows<Row>]: ViewFunction<Exclusive<OwnRows<Row>[Key]>> } & {
      readonly [Namespace in NamespaceOf<Row["key"]>]:
        ViewsFor<Within<Row, Namespace>> | { readonly views: ViewsFor<Within<Row, Namespace>> };
    };

/**
 * The views that a table of patterns needs.
 *
 * @example
 * const views: ViewsOf<typeof urls> = { postDetail: (request, { pk }) => new HttpResponse(`Post ${pk}`) };
 */
export type ViewsOf<Urls extends { entries: readonly { rows?: AnyRow }[] }> = ViewsFor<RowIn<Urls["entries"]>>;
