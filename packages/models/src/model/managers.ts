import { ManagerError, ModelUsageError } from "../errors.js";
import { memoize } from "../meta/memoize.js";
import type { ModelMeta } from "../meta/model-meta.js";
import { Recipe } from "../query/recipe.js";
import { QuerySet } from "../queryset/queryset.js";
import { markAltersData } from "./alters-data.js";

/** The class of a model's querysets, which has the methods from its `querySet` option. */
export const querySetClass = memoize((meta: ModelMeta): typeof QuerySet => {
  const methods = Object.getOwnPropertyDescriptors(meta.options.querySet ?? {});
  if (Reflect.ownKeys(methods).length === 0) return QuerySet;
  // Vite reads an imported name after `extends` at import time, when this one is still in a cycle.
  const Plain = QuerySet;
  class ModelQuerySet extends Plain {}
  void Object.defineProperties(ModelQuerySet.prototype, methods);
  return ModelQuerySet;
});

/** The class of a model's managers: querysets that hand on plain ones, and refuse to delete everything by a slip. */
export const managerClass = memoize((meta: ModelMeta): typeof QuerySet => {
  const Rows = querySetClass(meta);
  class Manager extends Rows {
    protected override derive(recipe: Recipe): QuerySet {
      return new Rows(recipe);
    }

    override all(): QuerySet {
      return this.derive(this.recipe);
    }

    override delete(): Promise<never> {
      return Promise.reject(refuseManagerDelete(meta));
    }
  }
  markAltersData(Manager.prototype, ["delete"]);
  return Manager;
});

export function refuseManagerDelete(meta: ModelMeta): ModelUsageError {
  return new ManagerError(
    `delete() on a manager would delete every ${meta.name} that it holds. If you mean that, write .all().delete().`,
  );
}

const unfiltered = memoize((meta: ModelMeta): QuerySet => new (managerClass(meta))(Recipe.of(meta)));

/** A model's manager. Its definition runs on each use, so it may depend on the time or the current request. */
export function manager(meta: ModelMeta, name = meta.options.defaultManagerName ?? "objects"): QuerySet {
  if (meta.abstract)
    throw new ManagerError(`${meta.label} is abstract and has no table. Query a model that extends it.`);
  if (meta.replacedBy)
    throw new ManagerError(
      `${meta.label} has no table, because ${meta.replacedBy.label} replaces it. Query that model.`,
    );
  const narrow = meta.options.managers?.[name];
  if (!narrow) return unfiltered(meta);
  const all = unfiltered(meta).all();
  const rows = narrow.call(all, all);
  if (rows instanceof QuerySet) return new (managerClass(meta))(rows.recipe);
  throw new ModelUsageError(`The manager ${meta.name}.${name} must return a queryset, so it cannot be async.`);
}
