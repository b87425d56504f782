import { Engine, memoryLoader, type EngineOptions, type TemplateError } from "@quintette/templates";

export const engineWith = (templates: Record<string, string>, options: EngineOptions = {}) =>
  new Engine({ loaders: [memoryLoader(templates)], ...options });

export const render = (text: string, context: object = {}, options: EngineOptions = {}) =>
  new Engine(options).renderString(text, context);

export async function failure(action: () => unknown): Promise<TemplateError> {
  try {
    await action();
  } catch (error) {
    return error as TemplateError;
  }
  throw new Error("Expected an error.");
}

/** The shape of a queryset: lazy, awaitable and async-iterable. `log` records what reached the database. */
export class Rows {
  constructor(
    readonly items: unknown[],
    readonly log: string[] = [],
    readonly isLoaded = false,
  ) {}

  all() {
    return this;
  }

  async count() {
    this.log.push("count");
    return this.items.length;
  }

  slice(start: number, end?: number) {
    return new Rows(this.items.slice(start, end), this.log);
  }

  then(resolve, reject) {
    this.log.push(`select ${this.items.length}`);
    return Promise.resolve(this.items).then(resolve, reject);
  }

  async *[Symbol.asyncIterator]() {
    yield* this.items;
  }

  [Symbol.for("quintette.loaded")]() {
    return this.isLoaded ? this.items : undefined;
  }
}
