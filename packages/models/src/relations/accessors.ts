import { ModelUsageError } from "../errors.js";
import { memoize } from "../meta/memoize.js";
import type { ModelMeta } from "../meta/model-meta.js";
import type { Relation } from "../meta/relation.js";
import type { Row } from "../model/model-class.js";
import { relatedManager } from "./related-manager.js";
import { assignToOne, readToOne } from "./to-one.js";

function descriptor(relation: Relation): PropertyDescriptor & ThisType<Row> {
  if (!relation.many) {
    return {
      get() {
        return readToOne(this, relation);
      },
      set(value) {
        assignToOne(this, relation, value);
      },
    };
  }
  return {
    get() {
      return relatedManager(this, relation);
    },
    set() {
      const { accessor } = relation;
      throw new ModelUsageError(
        `${this.constructor.meta.name}.${accessor} cannot be assigned. Save the row, then call ${accessor}.set([…]).`,
      );
    },
  };
}

/** The reverse sides on a model, so that one from a replaced model can give way. */
const installed = memoize((_meta: ModelMeta) => new Map<string, Relation>());

function install(meta: ModelMeta, relation: Relation): void {
  const { prototype } = meta.classes.base;
  const { accessor } = relation;
  // A reverse name that clashes is reported by the checks, and must not break what it clashes with.
  const taken = (): boolean =>
    (Object.hasOwn(prototype, accessor) && !installed(meta).get(accessor)?.target.replacedBy) ||
    accessor in Object.prototype ||
    meta.fields.some((field) => field.name === accessor || field.attname === accessor);
  if (relation.reverse && (accessor.startsWith("+") || taken())) return;
  if (relation.reverse) installed(meta).set(accessor, relation);
  Object.defineProperty(prototype, accessor, { ...descriptor(relation), configurable: true });
}

/** Adds the properties for a new model's relations: to it, and to the known models at their other ends. */
export function installAccessors(meta: ModelMeta): void {
  const { registry } = meta;
  const own = [...meta.localFields, ...meta.localManyToMany].flatMap((field) => field.relation ?? []);
  for (const relation of own) install(meta, relation);
  for (const relation of [...registry.pointingAt(meta), ...own.map((forward) => forward.opposite)]) {
    const table = registry.find(relation.opposite.targetLabel)?.concrete;
    if (!table || relation.hidden || meta.replacedBy) continue;
    // A child whose first base is another model does not have this one on its prototype chain.
    for (const model of registry.models) {
      if (model === table || (model.bases.length > 1 && model.lineage.includes(table))) install(model, relation);
    }
  }
}
