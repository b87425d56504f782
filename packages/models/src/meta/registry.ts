import { ModelDefinitionError } from "../errors.js";
import type { ModelMeta } from "./model-meta.js";
import { didYouMean } from "./names.js";
import type { ForwardRelation, ReverseRelation } from "./relation-sides.js";

/**
 * A set of models that find each other by label. `Model()` adds to the default one; migrations make their own.
 *
 * @example
 * const post = registry.get("blog.Post");
 * post.fields.map((field) => field.name);
 */
export class Registry {
  /** Rises with each new model, so that whatever is derived from the set knows when it is stale. */
  version = 0;
  readonly #models = new Map<string, ModelMeta>();
  readonly #replacements = new Map<string, ModelMeta>();
  /** The labels that some relation has resolved, and will not resolve again. */
  readonly #followed = new Set<string>();
  readonly #incoming = new Map<string, ForwardRelation[]>();

  /** Every model that is not abstract or replaced, in the order of definition, with the automatic through models. */
  get models(): ModelMeta[] {
    return [...this.#models.values()].filter((meta) => !meta.replacedBy);
  }

  /** The models that another stands in for. They have no table, and migrations still describe them. */
  get replaced(): ModelMeta[] {
    return [...this.#models.values()].filter((meta) => meta.replacedBy);
  }

  /** The model with that label, or the one that replaces it. */
  find(label: string): ModelMeta | undefined {
    return this.replacementFor(label) ?? this.#models.get(label);
  }

  replacementFor(label: string): ModelMeta | undefined {
    return this.#replacements.get(label);
  }

  /** Like `find`, but throws for an unknown label. `wantedBy` names the asker in the message. */
  get(label: string, wantedBy?: string): ModelMeta {
    const meta = this.find(label);
    if (meta && wantedBy) this.#followed.add(label);
    if (meta) return meta;
    const labels = this.models.filter((model) => !model.autoCreatedBy).map((model) => model.label);
    throw new ModelDefinitionError(
      `${wantedBy ? `${wantedBy} refers to "${label}", which` : `"${label}"`} is not a known model.` +
        `${didYouMean(label, labels)} Import the module that defines it. Models: ${labels.join(", ") || "none"}.`,
    );
  }

  add(meta: ModelMeta): void {
    if (this.#models.has(meta.label)) {
      throw new ModelDefinitionError(
        `The model "${meta.label}" is defined twice. Give one another label, or check that its module is not loaded by two paths.`,
      );
    }
    const { replaces } = meta.options;
    if (replaces !== undefined) {
      if (this.#replacements.has(replaces) || this.#followed.has(replaces)) {
        throw new ModelDefinitionError(
          `${meta.label} cannot replace "${replaces}", which is already replaced or in use. ` +
            "Define one replacement, and import it before the first query.",
        );
      }
      this.#replacements.set(replaces, meta);
    }
    this.#models.set(meta.label, meta);
    this.version++;
    for (const { relation } of [...meta.localFields, ...meta.localManyToMany]) {
      if (!relation) continue;
      const incoming = this.#incoming.get(relation.targetLabel);
      if (incoming) incoming.push(relation);
      else this.#incoming.set(relation.targetLabel, [relation]);
    }
  }

  /** The reverse sides of the relations that name this model, or the one it replaces, as their target. */
  pointingAt(meta: ModelMeta): ReverseRelation[] {
    return [meta.label, meta.options.replaces ?? ""]
      .flatMap((label) => this.#incoming.get(label) ?? [])
      .filter((relation) => !relation.source.replacedBy)
      .map((relation) => relation.opposite);
  }
}

/** The registry of the models that `Model()` defines. */
export const registry = new Registry();
