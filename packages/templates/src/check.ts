import { locate, TemplateError } from "./errors.js";
import type { TemplateStore } from "./loading/store.js";
import type { Reference, Template } from "./runtime/run.js";

/** The options of `Engine.check`. */
export interface CheckOptions {
  /** Whether a route has this name. Without it, `{% url %}` is not checked. */
  routeExists?: (name: string) => boolean;
}

/** Something that `Engine.check` found. `message` starts with the template and the line, and `hint` is the excerpt. */
export interface TemplateProblem {
  level: "error";
  code: string;
  message: string;
  hint: string;
  template: string;
  line: number;
}

/** Images and the like are sometimes kept beside templates. */
const NOT_TEMPLATES = /\.(png|jpe?g|gif|webp|avif|ico|pdf|woff2?|ttf|zip|db|pyc)$/i;

function attempt(name: string, step: () => void): TemplateProblem[] {
  try {
    step();
    return [];
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    // A broken template is reported for itself, and not again for each one that names it.
    if (error.template && error.template.name !== name) return [];
    const { line = 1, excerpt = "" } = error.template ?? {};
    const message = `${name}, line ${line}: ${error.message.split("\n\nIn ")[0]}`;
    return [{ level: "error", code: error.code, message, hint: excerpt, template: name, line }];
  }
}

function follow(store: TemplateStore, from: Template, { kind, name, line }: Reference, options: CheckOptions): void {
  try {
    if (kind === "include") store.find(name);
    else if (kind === "parent") followParents(store, [from], name);
    else if (options.routeExists?.(name) === false) {
      throw new TemplateError("unknown_route", `There is no route named "${name}". Check its spelling and namespace.`);
    }
  } catch (error) {
    throw locate(error, from.source, line);
  }
}

/** Goes all the way up, so that a circle is found too. */
function followParents(store: TemplateStore, chain: readonly Template[], name: string): void {
  const parent = store.find(name, chain);
  const next = parent.references?.find(({ kind }) => kind === "parent");
  if (next) followParents(store, [...chain, parent], next.name);
}

export function checkTemplates(store: TemplateStore, options: CheckOptions): TemplateProblem[] {
  const problems: TemplateProblem[] = [];
  for (const [index, loader] of store.loaders.entries()) {
    for (const name of loader.list?.() ?? []) {
      if (NOT_TEMPLATES.test(name)) continue;
      const failures = attempt(name, () => {
        const template = store.load(name, index);
        for (const reference of template?.references ?? []) {
          problems.push(...attempt(name, () => follow(store, template as Template, reference, options)));
        }
      });
      problems.push(...failures);
    }
  }
  return problems;
}
