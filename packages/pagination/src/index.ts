export { EmptyPage, InvalidCursor, InvalidPage, PageNotAnInteger, PaginatorConfigurationError } from "./errors.js";
export type { PageLayout } from "./numbered/page-layout.js";
export type { Page } from "./numbered/page.js";
export { type PageSource, Paginator, type PaginatorOptions } from "./numbered/paginator.js";
export type { CursorPage } from "./cursor/cursor-page.js";
export { CursorPaginator, type CursorPaginatorOptions } from "./cursor/cursor-paginator.js";
export type { CursorSource, SeekWindow } from "./cursor/source.js";
