import type { ModelMeta } from "@quintette/models";
import type { ModelField } from "@quintette/models/registry";

/** Whether a model is the one with that label, its replacement, or a proxy or child of that. */
export function isKind(meta: ModelMeta, label: `auth.${"User" | "Group" | "Permission"}`): boolean {
  return meta.lineage.includes(meta.registry.get(label).concrete);
}

export const isSecret = (field: ModelField): boolean =>
  field.name === "password" && field.meta.registry.get("auth.User").lineage.includes(field.meta);
