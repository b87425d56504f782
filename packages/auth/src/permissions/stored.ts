import { type AnyQuerySet, untyped } from "@quintette/models";
import { Permission } from "../models/permission.js";
import type { AuthUser } from "../models/user-model.js";

async function namesOf(permissions: AnyQuerySet): Promise<string[]> {
  const rows = (await permissions.orderBy().valuesList("contentType__appLabel", "codename")) as unknown as string[][];
  return rows.map((parts) => parts.join("."));
}

/** A user's own permissions and those of their groups. They say nothing about single objects. */
export async function storedPermissions(user: AuthUser, object?: object): Promise<string[]> {
  if (object) return [];
  const all = untyped(Permission).objects.all();
  const { isSuperuser, userPermissions, groups } = untyped(user);
  if (isSuperuser === true) return namesOf(all);
  return [
    ...(userPermissions ? await namesOf((userPermissions as AnyQuerySet).all()) : []),
    ...(groups ? await namesOf(all.filter({ group__in: (groups as AnyQuerySet).values("pk") })) : []),
  ];
}
