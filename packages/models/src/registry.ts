export type { FieldDeclarations } from "./meta/inheritance.js";
export { type FieldDeclaration, ModelField } from "./meta/model-field.js";
export { type Member, ModelMeta } from "./meta/model-meta.js";
export type {
  CheckConstraint,
  Constraint,
  IndexOptions,
  ModelOptions,
  UniqueConstraint,
} from "./meta/model-options.js";
export { didYouMean, snakeCase } from "./meta/names.js";
export { Registry, registry } from "./meta/registry.js";
export { type DeleteRule, RelationField } from "./meta/relation-field.js";
export type { ForwardRelation, ReverseRelation } from "./meta/relation-sides.js";
export type { Relation } from "./meta/relation.js";
export { defineModel, registerModels } from "./model/define-model.js";
export type { ModelClass, Row } from "./model/model-class.js";
export { literalSql, referencedFields } from "./query/standalone.js";
export { saveRaw } from "./writes/save.js";
export { databaseOf, isStored } from "./model/placement.js";
export { manager } from "./model/managers.js";
