import { posix } from "node:path";
import { Eta } from "eta";
import { locate, TemplateError, TemplateSyntaxError, type Source } from "../errors.js";
import { applyFilter, type Filter } from "../filters/filter.js";
import { resolveRelative } from "../loading/names.js";
import type { Reference, Run, Template } from "../runtime/run.js";
import { Scope } from "../runtime/scope.js";
import { drive, wait, type Steps } from "../runtime/steps.js";
import type { Vocabulary } from "../syntax/parser.js";
import { escapeHtml, isHtml, type MaybePromise } from "../values/html.js";
import { camelCase } from "../values/kinds.js";
import { toText } from "../values/stringify.js";

/** Tells the blocks that a layout was given from those that a template is handing to its own layout. */
const INHERITED = Symbol("inherited");

interface Options {
  filters: object;
  /** Set by Eta when it calls a layout. */
  blocks?: { [INHERITED]?: boolean };
}

type Compiled = (this: object, data: object, options: Options) => MaybePromise<string>;

const escapeFunction = (value: unknown): string => (isHtml(value) ? toText(value) : escapeHtml(String(value)));

/** The blocks that a template filled in for the layout that is rendered with a scope. */
const layoutBlocks = new WeakMap<Scope, object>();

function fullName(name: string, from: string): string {
  return resolveRelative(posix.extname(name) ? name : `${name}.eta`, from).replace(/^\//, "");
}

function build(source: Source, debug: boolean): Compiled {
  const eta = new Eta({ debug, functionHeader: "const filters = options.filters;" });
  return eta.compile(source.text, { async: /\bawait\b/.test(source.text) }) as Compiled;
}

function compile(source: Source): Compiled {
  try {
    return build(source, true);
  } catch {
    // Tracking lines puts a statement between tags, which a `switch` does not allow, so try once more without.
  }
  try {
    return build(source, false);
  } catch (error) {
    const [summary = "", , detail = ""] = (error as Error).message.split("\n");
    const line = /at line (\d+)/.exec(summary)?.[1];
    const problem = line ? summary.replace(/ at line.*/, "") : `${detail}, somewhere in this file`;
    throw locate(new TemplateSyntaxError(`This is not valid Eta: ${problem}.`), source, Number(line ?? 1));
  }
}

function referencesIn(source: Source): Reference[] {
  return source.text
    .split("\n")
    .flatMap((text, index) =>
      [...text.matchAll(/<%[-_=~\s]*(?:await\s+)?(?:include|includeAsync|layout)\(\s*(["'])([^"']+)\1\s*[,)]/g)].map(
        ([, , name = ""]): Reference => ({ kind: "include", name: fullName(name, source.name), line: index + 1 }),
      ),
    );
}

/** What compiled Eta code expects as `this`, with our loaders behind it. */
function hostFor(run: Run, source: Source): object {
  const renderAsync = (name: string, data: object, { blocks }: Options): MaybePromise<string> => {
    const scope = Scope.of(data);
    if (blocks) layoutBlocks.set(scope, blocks);
    return drive(run.include(fullName(name, source.name), source.name, scope));
  };
  return {
    config: { escapeFunction },
    renderAsync,
    render(name: string, data: object, options: Options): MaybePromise<string> {
      const text = renderAsync(name, data, options);
      // A layout's text is the template's result, so it may be a promise. An include's is joined to other text.
      if (typeof text === "string" || (options.blocks && !options.blocks[INHERITED])) return text;
      text.catch(() => undefined);
      throw new TemplateError(
        "template_cannot_wait",
        `"${name}" has to wait for something. Use await includeAsync("${name}").`,
      );
    },
    RuntimeErr(error: unknown, _text: string, line: number): never {
      throw locate(error, source, line);
    },
  };
}

/** Every filter of every library, by its own name and in camelCase. */
function filtersOf({ builtins, libraries }: Vocabulary): Map<string, Filter> {
  const all = [...libraries.values(), builtins].flatMap((library) => [...library.filters]);
  return new Map([...all, ...all.map(([name, filter]): [string, Filter] => [camelCase(name), filter])]);
}

/** Compiles native Eta, which is asynchronous only if it says `await`. */
export function compileEta(source: Source, vocabulary: Vocabulary): Template {
  const compiled = compile(source);
  const known = filtersOf(vocabulary);
  function* body(run: Run, scope: Scope): Steps {
    const get = (_: object, name: string): unknown => {
      const filter = known.get(name);
      return filter && ((value: unknown, argument?: unknown) => applyFilter(filter, value, argument, run));
    };
    const blocks = layoutBlocks.get(scope);
    const options = { filters: new Proxy({}, { get }), blocks: blocks && { ...blocks, [INHERITED]: true } };
    return yield* wait(compiled.call(hostFor(run, source), scope.flatten(), options));
  }
  return { source, body, references: referencesIn(source) };
}
