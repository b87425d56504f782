import { invalidValue, TemplateError, TemplateSyntaxError, type Source } from "../errors.js";
import { resolveRelative } from "../loading/names.js";
import type { EngineOptions } from "../options.js";
import { escapeHtml, HTML, isHtml, markSafe, type MaybePromise, type SafeString } from "../values/html.js";
import { describe, isObject, unmarked } from "../values/kinds.js";
import { display, toText } from "../values/stringify.js";
import { force } from "./lookup.js";
import { Scope } from "./scope.js";
import type { Steps } from "./steps.js";

const MAX_DEPTH = 200;

export type Body = (run: Run, scope: Scope) => Steps;

/** A compiled template, or one partial of it. */
export interface Template {
  source: Source;
  body: Body;
  /** Absent for native Eta, which has layouts instead. */
  blocks?: ReadonlyMap<string, Body>;
  partials?: ReadonlyMap<string, Body>;
  references?: readonly Reference[];
}

/** A template or a route that a template names in quotes, which `check` can look for. */
export interface Reference {
  kind: "parent" | "include" | "route";
  name: string;
  line: number;
}

/** What all the templates of one page share. */
export interface Page {
  options: EngineOptions;
  request: unknown;
  /** Querysets do not remember their rows, so the page does, and testing one then looping over it is one query. */
  fetched: Map<object, unknown> | undefined;
  find(names: string | readonly string[], skip?: readonly Template[]): Template;
}

function templateNames(value: unknown, from: string, tag: string): string[] {
  const names = (Array.isArray(value) ? (value as unknown[]) : [value]).map(unmarked);
  if (!names.some(isObject)) return names.map((name) => resolveRelative(toText(name), from));
  throw invalidValue(`"${tag}" needs a template's name, and got ${describe(value)}.`);
}

/** The state of rendering one template with its parents. An included template gets a run of its own. */
export class Run {
  autoescape: boolean;
  timeZone: string;
  /** Off inside `{% localtime off %}`. */
  localTime: boolean;
  language: string;
  readonly #depth: number;
  /** The template, then each parent that it has reached. */
  readonly #chain: Template[];
  readonly #openBlocks: Body[] = [];
  #memory: Map<object, unknown> | undefined;

  constructor(
    readonly page: Page,
    template: Template,
    outer?: Run,
  ) {
    this.autoescape = outer?.autoescape ?? page.options.autoescape ?? true;
    this.timeZone = outer?.timeZone ?? page.options.timeZone ?? "UTC";
    this.localTime = outer?.localTime ?? true;
    this.language = outer?.language ?? "en-us";
    this.#depth = outer ? outer.#depth + 1 : 0;
    this.#chain = [template];
    if (this.#depth > MAX_DEPTH) {
      const problem = `"${template.source.name}" is included more than ${MAX_DEPTH} levels deep.`;
      throw new TemplateError(
        "template_recursion",
        `${problem} A template that includes itself needs an {% if %} to stop it.`,
      );
    }
  }

  /** Where tags such as `cycle` keep their place. */
  get memory(): Map<object, unknown> {
    return (this.#memory ??= new Map());
  }

  /** The zone in which instants are shown. */
  get displayZone(): string {
    return this.localTime ? this.timeZone : "UTC";
  }

  /** What `{{ value }}` writes. */
  print(value: unknown): MaybePromise<string> {
    if (typeof value === "string") return this.autoescape ? escapeHtml(value) : value;
    if (Number.isSafeInteger(value)) return String(value);
    if (isHtml(value)) return value[HTML]();
    return this.print(display(value, this.displayZone));
  }

  /** The rows of a queryset, or a promise of them. */
  force(value: PromiseLike<unknown>): unknown {
    const rows = this.page.fetched?.get(value) ?? force(value);
    if (rows instanceof Promise) (this.page.fetched ??= new Map<object, unknown>()).set(value, rows);
    return rows;
  }

  enter(template: Template, scope: Scope): Steps {
    return template.body(new Run(this.page, template, this), scope);
  }

  include(name: unknown, from: string, scope: Scope): Steps {
    return this.enter(this.page.find(templateNames(name, from, "include")), scope);
  }

  extend(name: unknown, from: string, scope: Scope): Steps {
    if (!unmarked(name)) throw new TemplateSyntaxError(`The variable given to "extends" is unknown or empty.`);
    // Skipping the chain lets a template extend the one of the same name that it overrides, and ends any circle.
    const parent = this.page.find(templateNames(name, from, "extends"), this.#chain);
    if (!parent.blocks)
      throw new TemplateSyntaxError(`"${parent.source.name}" has no blocks to extend. Include it instead.`);
    this.#chain.push(parent);
    return parent.body(this, scope);
  }

  /** Renders the most derived version of a block that is not being rendered already. */
  *block(name: string, scope: Scope, fallback?: Body): Steps {
    let body = fallback;
    for (const template of this.#chain) {
      const candidate = template.blocks?.get(name);
      if (!candidate || this.#openBlocks.includes(candidate)) continue;
      body = candidate;
      break;
    }
    if (!body) return "";
    this.#openBlocks.push(body);
    try {
      return yield* body(this, new Scope(scope));
    } finally {
      this.#openBlocks.pop();
    }
  }

  *superBlock(name: string, scope: Scope): Steps<SafeString> {
    if (this.#chain.length === 1)
      throw new TemplateSyntaxError("block.super needs a parent, and this template extends none.");
    return markSafe(yield* this.block(name, scope));
  }
}
