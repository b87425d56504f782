import { posix } from "node:path";
import { choicesFor, TemplateDoesNotExist, type Source } from "../errors.js";
import type { Template } from "../runtime/run.js";
import type { Loader } from "./loaders.js";

/** Finds templates in the loaders, in order, and compiles each once. */
export class TemplateStore {
  /** For each name that exists, what each loader has: null for nothing, and a gap if it has not been asked. */
  readonly #known = new Map<string, (Template | null | undefined)[]>();

  constructor(
    readonly loaders: readonly Loader[],
    private readonly compile: (source: Source) => Template,
    private readonly reload: boolean,
  ) {}

  /** The first of the names that exists, passing over the templates in `skip`. A name may end in `#partial`. */
  find(wanted: string | readonly string[], skip: readonly Template[] = []): Template {
    const names = typeof wanted === "string" ? [wanted] : wanted;
    const tried: string[] = [];
    for (const name of names) {
      const hash = name.indexOf("#");
      const template = this.#first(hash < 0 ? name : name.slice(0, hash), skip, tried);
      if (!template) continue;
      if (hash < 0) return template;
      const partial = name.slice(hash + 1);
      const body = template.partials?.get(partial);
      if (body) return { source: template.source, body };
      tried.push(
        `${template.source.name}, which has no such partial. ${choicesFor(partial, "Partials", template.partials?.keys() ?? [])}`,
      );
    }
    throw new TemplateDoesNotExist(names, tried);
  }

  /** The template that one loader has under a name. */
  load(name: string, loader: number): Template | null {
    const versions = this.#known.get(name) ?? [];
    const known = versions[loader];
    if (known !== undefined && !this.reload) return known;
    const text = this.loaders[loader]?.read(name);
    const template = text === undefined ? null : known?.source.text === text ? known : this.compile({ name, text });
    versions[loader] = template;
    // Names may come from visitors, so those that match nothing are not remembered.
    if (template) this.#known.set(name, versions);
    return template;
  }

  #first(given: string, skip: readonly Template[], tried: string[]): Template | undefined {
    const name = this.#known.has(given) ? given : posix.normalize(given);
    const found = this.loaders.findIndex((_, index) => {
      const template = this.load(name, index);
      return template !== null && !skip.includes(template);
    });
    const versions = this.#known.get(name) ?? [];
    if (found >= 0) return versions[found] ?? undefined;
    const note = (index: number): string => (versions[index] ? " (skipped: it would extend itself)" : "");
    tried.push(...this.loaders.map((loader, index) => loader.describe(name) + note(index)));
    return undefined;
  }
}
