import { connectedDatabases } from "../database/connections.js";
import type { Database } from "../database/database.js";
import { allowMigrate } from "../database/routing.js";
import type { ModelMeta } from "../meta/model-meta.js";
import { registry } from "../meta/registry.js";
import { checkAgainstDatabase } from "./database.js";
import { checkFields } from "./fields.js";
import { checkOptions, checkSharedNames } from "./options.js";
import type { Problem } from "./problem.js";
import { checkRelations } from "./relations.js";

/**
 * Looks for mistakes in models, by default in all of them and against every connected database. It runs no query.
 *
 * @example
 * for (const { message, hint } of checkModels()) console.error(message, hint);
 */
export function checkModels(
  models: readonly ModelMeta[] = registry.models,
  databases: readonly Pick<Database, "alias" | "dialect">[] = connectedDatabases(),
): Problem[] {
  const declared = models.filter((meta) => !meta.autoCreatedBy && !meta.replacedBy);
  const throughs = declared
    .flatMap((meta) => meta.localManyToMany)
    .flatMap(({ meta, relation }) => meta.registry.find(relation!.throughLabel!) ?? []);
  const all = [...new Set([...declared, ...throughs.filter((meta) => meta.autoCreatedBy)])];
  return [
    ...declared.flatMap((meta) => [...checkFields(meta), ...checkRelations(meta), ...checkOptions(meta)]),
    ...checkSharedNames(all),
    ...databases.flatMap((database) =>
      all
        .filter((meta) => allowMigrate(database.alias, meta.appLabel, meta.name))
        .flatMap((meta) => [...checkAgainstDatabase(meta, database)]),
    ),
  ];
}
