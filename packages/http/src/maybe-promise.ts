/** A value, or a promise of one. Code that need not wait makes no promise. */
export type MaybePromise<T> = T | Promise<T>;

/**
 * Goes on with a value at once, or when its promise settles. It keeps a middleware synchronous when the view is.
 *
 * @example
 * const version: Middleware = (request, next) =>
 *   andThen(next(request), (response) => (response.headers.set("x-version", "7"), response));
 */
export function andThen<T, Result>(
  value: MaybePromise<T>,
  step: (value: T) => MaybePromise<Result>,
): MaybePromise<Result> {
  return value instanceof Promise ? value.then(step) : step(value);
}
