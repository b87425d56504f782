import { type AuthUser, Permission } from "@quintette/auth";
import { type AnyRow, type ModelMeta, Q } from "@quintette/models";
import { everyRow } from "../values/rows.js";
import { isKind } from "./kinds.js";

const holdsPermissions = (meta: ModelMeta): boolean => isKind(meta, "auth.User") || isKind(meta, "auth.Group");

/** The path from a permission or a group to the keys of the permissions that it grants. */
function grantPath(meta: ModelMeta): string | undefined {
  if (isKind(meta, "auth.Permission")) return "pk";
  return isKind(meta, "auth.Group") ? "permissions" : undefined;
}

/**
 * Keeps a user who is no superuser from gaining permissions through the admin, whether by granting them or by taking
 * over an account that has them. No option turns these rules off.
 */
export class Privileges {
  #lacking: Promise<unknown[]> | undefined;

  constructor(private readonly user: AuthUser) {}

  /** Whether rows of this model must be asked about one by one. */
  guards(meta: ModelMeta): boolean {
    return !this.user.isSuperuser && holdsPermissions(meta);
  }

  /** Renaming a permission that one holds would turn it into another. */
  forbids(meta: ModelMeta): boolean {
    return !this.user.isSuperuser && (isKind(meta, "auth.Permission") || meta.label === "contenttypes.ContentType");
  }

  lockedFields(meta: ModelMeta): string[] {
    return this.guards(meta) ? ["isSuperuser"] : [];
  }

  /** Whether a row is a user or a group with something that this user lacks. */
  async outranks(row: AnyRow): Promise<boolean> {
    const { meta } = row.constructor;
    if (!this.guards(meta)) return false;
    if (row.isSuperuser === true) return true;
    for (const { name, relation } of meta.manyToMany) {
      const path = grantPath(relation!.target);
      if (!path) continue;
      const excess = { pk: row.pk, [`${name}__${path}__in`]: await this.#lackingKeys() };
      if (await everyRow(meta).filter(excess).exists()) return true;
    }
    return false;
  }

  /** The groups or permissions that a form for `source` may offer, if that is not all of them. */
  async grantable(source: ModelMeta, target: ModelMeta): Promise<object | undefined> {
    const path = this.guards(source) ? grantPath(target) : undefined;
    return path === undefined ? undefined : Q({ [`${path}__in`]: await this.#lackingKeys() }).not();
  }

  #lackingKeys(): Promise<unknown[]> {
    return (this.#lacking ??= this.#findLacking());
  }

  async #findLacking(): Promise<unknown[]> {
    const held = await this.user.getAllPermissions();
    const all = await Permission.objects.valuesList("id", "contentType__appLabel", "codename");
    return all.filter(([, app, codename]) => !held.has(`${app}.${codename}`)).map(([id]) => id);
  }
}
