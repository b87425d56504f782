/**
 * The page that was asked for does not exist. A view usually answers with a 404.
 *
 * @example
 * try { await paginator.page(number); } catch (error) { if (error instanceof InvalidPage) throw new Http404(); }
 */
export abstract class InvalidPage extends Error {
  abstract readonly code: string;
}

/** The page number is not a whole number. */
export class PageNotAnInteger extends InvalidPage {
  override readonly name = "PageNotAnInteger";
  readonly code = "page_not_an_integer";
}

/** The page number is below 1 or beyond the last page. */
export class EmptyPage extends InvalidPage {
  override readonly name = "EmptyPage";
  readonly code = "empty_page";
}

/** The cursor is damaged, or was made for another ordering. */
export class InvalidCursor extends InvalidPage {
  override readonly name = "InvalidCursor";
  readonly code = "invalid_cursor";

  constructor(options?: ErrorOptions) {
    super("The cursor is damaged or belongs to another ordering. Start again from the first page.", options);
  }
}

/** A paginator was given options or rows that it cannot work with. */
export class PaginatorConfigurationError extends Error {
  override readonly name = "PaginatorConfigurationError";
  readonly code = "invalid_paginator";
}
