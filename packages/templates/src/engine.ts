import { checkTemplates, type CheckOptions, type TemplateProblem } from "./check.js";
import { compileDjango } from "./codegen/django.js";
import { compileEta } from "./codegen/native-eta.js";
import { checkZone } from "./dates/zones.js";
import { TemplateDoesNotExist, type Source } from "./errors.js";
import { folderLoader } from "./loading/loaders.js";
import { TemplateStore } from "./loading/store.js";
import type { EngineOptions } from "./options.js";
import { Run, type Page, type Template } from "./runtime/run.js";
import { Scope } from "./runtime/scope.js";
import { drive } from "./runtime/steps.js";
import type { Vocabulary } from "./syntax/parser.js";
import type { MaybePromise } from "./values/html.js";
import { memoize } from "./values/memoize.js";
import { vocabularyFor } from "./vocabulary.js";

/**
 * Loads, compiles and renders templates: `.eta` files as native Eta, all others as Django's language.
 *
 * @example
 * const engine = new Engine({ dirs: ["templates"] });
 * const page = await engine.render("blog/post_list.html", { posts });
 */
export class Engine {
  readonly #options: EngineOptions;
  readonly #vocabulary: Vocabulary;
  readonly #store: TemplateStore;
  readonly #find: Page["find"] = (names, skip) => this.#store.find(names, skip);
  readonly #fromText = memoize((text) => this.#compile({ name: "<string>", text }), 100_000);

  constructor(options: EngineOptions = {}) {
    const { dirs = [], loaders = [], reload = false, timeZone = "UTC" } = options;
    this.#options = { ...options, timeZone: checkZone(timeZone) };
    this.#vocabulary = vocabularyFor(options);
    this.#store = new TemplateStore([...dirs.map(folderLoader), ...loaders], (source) => this.#compile(source), reload);
  }

  /**
   * Renders a template, or the first of several that exists. The result is a promise only if the template had to wait,
   * so `await` it. With a `request`, the context processors run.
   *
   * @example
   * await engine.render(["shop/item.html", "item.html"], { item }, request);
   */
  render(name: string | readonly string[], context: object = {}, request?: unknown): MaybePromise<string> {
    return this.#run(this.#store.find(name), context, request);
  }

  /**
   * Renders text in Django's language.
   *
   * @example
   * await engine.renderString("{{ count }} item{{ count|pluralize }}", { count: 2 });
   */
  renderString(text: string, context: object = {}, request?: unknown): MaybePromise<string> {
    return this.#run(this.#fromText(text), context, request);
  }

  /**
   * Whether there is a template of this name. It throws if there is one that does not compile.
   *
   * @example
   * const name = engine.has("404.html") ? "404.html" : "error.html";
   */
  has(name: string): boolean {
    try {
      this.#store.find(name);
      return true;
    } catch (error) {
      if (error instanceof TemplateDoesNotExist) return false;
      throw error;
    }
  }

  /**
   * Compiles every template without rendering, and looks for the parents, includes and routes that they name.
   *
   * @example
   * for (const problem of engine.check()) console.error(problem.message);
   */
  check(options: CheckOptions = {}): TemplateProblem[] {
    return checkTemplates(this.#store, options);
  }

  #compile(source: Source): Template {
    if (/\.eta$/i.test(source.name)) return compileEta(source, this.#vocabulary);
    return compileDjango(source, this.#vocabulary, this.#options.strict ?? false);
  }

  #run(template: Template, context: object, request: unknown): MaybePromise<string> {
    const options = this.#options;
    let outer: Scope | undefined;
    if (request !== undefined) {
      for (const process of options.contextProcessors ?? []) outer = Scope.of(process(request as never), outer);
    }
    const run = new Run({ options, request, find: this.#find, fetched: undefined }, template);
    return drive(template.body(run, Scope.of(context, outer)));
  }
}
