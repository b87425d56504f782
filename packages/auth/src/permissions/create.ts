import type { MigratedApp } from "@quintette/migrations";
import type { Database, ModelLike, ModelMeta } from "@quintette/models";
import { registerModels } from "@quintette/models/registry";
import { ContentType, contentTypeKey } from "../models/content-type.js";
import { Permission } from "../models/permission.js";

interface Migrated {
  apps: readonly MigratedApp[];
  database: Database;
}

function codenameOf(meta: ModelMeta, action: string): string {
  return `${action}_${meta.name.toLowerCase()}`;
}

/**
 * The name of one of a model's automatic permissions.
 *
 * @example
 * await user.hasPerm(permissionName(Post, "change")); // "blog.change_post"
 */
export function permissionName(
  { meta }: ModelLike,
  action: "add" | "change" | "delete" | "view" | (string & {}),
): string {
  return `${meta.appLabel}.${codenameOf(meta, action)}`;
}

/** Gives each model of the apps a content type, and gives their keys. */
export async function createContentTypes({ apps, database }: Migrated): Promise<Map<ModelMeta, number>> {
  const types = ContentType.objects.using(database.alias);
  const known = new Map((await types.all()).map(({ appLabel, model, id }) => [`${appLabel}.${model}`, id]));
  const ids = new Map<ModelMeta, number>();
  for (const meta of new Set(apps.flatMap((app) => registerModels(app.models ?? [])))) {
    if (meta.autoCreatedBy || meta.replacedBy) continue;
    const key = contentTypeKey(meta);
    ids.set(meta, known.get(`${key.appLabel}.${key.model}`) ?? (await types.create(key)).id);
  }
  return ids;
}

function permissionsFor(meta: ModelMeta): (readonly [codename: string, name: string])[] {
  const { defaultPermissions = ["add", "change", "delete", "view"], permissions = [] } = meta.options;
  return [
    ...defaultPermissions.map((action) => [codenameOf(meta, action), `Can ${action} ${meta.verboseName}`] as const),
    ...permissions,
  ];
}

/** Adds the permissions that are missing. None is ever removed, since Django may have models that this project lacks. */
export async function createPermissions(context: Migrated): Promise<void> {
  const permissions = Permission.objects.using(context.database.alias);
  const known = new Set((await permissions.orderBy().valuesList("contentTypeId", "codename")).map(String));
  const wanted = [...(await createContentTypes(context))].flatMap(([meta, contentTypeId]) =>
    permissionsFor(meta).map(([codename, name]) => ({ contentTypeId, codename, name })),
  );
  await permissions.bulkCreate(wanted.filter((each) => !known.has(`${each.contentTypeId},${each.codename}`)));
}
