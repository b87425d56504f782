import type { FieldDeclarations } from "./inheritance.js";
import type { ModelField } from "./model-field.js";
import type { ModelOptions } from "./model-options.js";
import { lowerFirst, snakeCase } from "./names.js";
import { foreignKey, type RelationField } from "./relation-field.js";

/** The label, fields and options of the model that links the two sides of a many-to-many field, with Django's names. */
export function throughDefinition(field: ModelField): [string, FieldDeclarations, ModelOptions] {
  const { meta, options } = field;
  const { targetLabel, throughLabel } = field.relation!;
  const targetName = targetLabel.split(".")[1]!;
  const alike = meta.name.toLowerCase() === targetName.toLowerCase();
  const side = (prefix: string, label: string, name: string): [string, RelationField] => [
    alike ? prefix + name : lowerFirst(name),
    foreignKey(label, {
      onDelete: "cascade",
      relatedName: "+",
      dbColumn: `${alike ? `${prefix}_` : ""}${name.toLowerCase()}_id`,
      ...(options.dbConstraint === false && { dbConstraint: false }),
      ...(options.dbTablespace !== undefined && { dbTablespace: options.dbTablespace }),
    }),
  ];
  const sides = [side("from", meta.label, meta.name), side("to", targetLabel, targetName)];
  const names = sides.map(([name]) => name);
  return [
    throughLabel!,
    Object.fromEntries(sides),
    {
      dbTable: options.dbTable ?? `${meta.dbTable}_${snakeCase(field.name)}`,
      dbTablespace: meta.options.dbTablespace,
      uniqueTogether: [names],
      verboseName: `${names.join("-")} relationship`,
      defaultPermissions: [],
    },
  ];
}
