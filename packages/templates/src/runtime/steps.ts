import type { MaybePromise } from "../values/html.js";

/** Work that yields a promise each time that it must wait, and is sent its result. */
export type Steps<T = string> = Generator<PromiseLike<unknown>, T, unknown>;

async function finish<T>(steps: Steps<T>, first: PromiseLike<unknown>): Promise<T> {
  let step: IteratorResult<PromiseLike<unknown>, T> = { value: first };
  while (!step.done) {
    step = await step.value.then(
      (value) => steps.next(value),
      (error: unknown) => steps.throw(error),
    );
  }
  return step.value;
}

/** Runs the steps to their end. No promise is made unless one of them waits. */
export function drive<T>(steps: Steps<T>): MaybePromise<T> {
  const step = steps.next();
  return step.done ? step.value : finish(steps, step.value);
}

export function* wait<T>(value: MaybePromise<T>): Steps<T> {
  return value instanceof Promise ? ((yield value) as T) : value;
}
