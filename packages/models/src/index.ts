export { Model, type ModelClass, type ModelStatics } from "./types/model/model-class.js";
export { foreignKey, manyToMany, oneToOne, type Relation } from "./types/schema/relation.js";
export type { Models, ModelsOf, RowLike } from "./types/schema/models.js";
export { registerModels } from "./model/define-model.js";
export type { ModelMeta } from "./meta/model-meta.js";
export type { SaveOptions } from "./writes/save.js";
export type { DeleteOptions, DeleteResult } from "./deletion/delete.js";
export { setLazyLoading, withLazyLoading } from "./model/lazy-loading.js";
export { type DeletionNode, type DeletionPreview, previewDelete } from "./deletion/preview.js";
export { checkModels } from "./checks/check-models.js";
export type { Problem } from "./checks/problem.js";
export { type DeleteEvent, type ManyToManyEvent, type SavedEvent, type SaveEvent, signals } from "./signals.js";

export type { QuerySet } from "./types/queryset/queryset.js";
export type { QuerySetLike } from "./types/queryset/state.js";
export type { QuerySetOf } from "./types/queryset/custom.js";
export { Prefetch, prefetchRelatedObjects } from "./types/queryset/prefetch.js";
export type { Condition, Expression, ExpressionLike } from "./types/expressions/expression.js";
export { Exists, F, OuterRef, Q, Subquery, Value } from "./types/expressions/references.js";
export { Avg, Count, Max, Min, StdDev, Sum, Variance, Window } from "./types/expressions/aggregates.js";
export {
  Aggregate,
  Case,
  ExpressionWrapper,
  FilteredRelation,
  Func,
  Lookup,
  RawSQL,
  When,
} from "./types/expressions/composite.js";

export { sql } from "kysely";
export { atomic, connect, type ConnectOptions, db, getDatabase, onCommit } from "./database/connections.js";
export type { AtomicOptions, Database, QueryEvent, Sandbox } from "./database/database.js";
export { allowMigrate, replicaRouter, type Router, setRouters } from "./database/routing.js";
export type { Tables } from "./types/tables.js";

export {
  DatabaseConfigurationError,
  DatabaseError,
  DataError,
  IntegrityError,
  NotSupportedError,
  OperationalError,
  ProgrammingError,
  TransactionManagementError,
} from "./database/errors.js";
export { ProtectedError, RestrictedError } from "./deletion/errors.js";
export {
  DoesNotExist,
  FieldError,
  LazyLoadError,
  ModelDefinitionError,
  ModelError,
  MultipleObjectsReturned,
  RelatedObjectDoesNotExist,
  RowIndexError,
  ModelUsageError,
  ValueError,
} from "./errors.js";

// For code that works on any model.
export { type AnyModel, type AnyQuerySet, type AnyRow, type ModelLike, untyped } from "./types/untyped.js";
export type {
  CheckedFilter,
  CheckedPath,
  FieldInfo,
  FieldName,
  Lookups,
  PathOf,
  PathValue,
  RelationName,
  RowOf,
} from "./types/helpers.js";
export type { CreateValues } from "./types/model/inputs.js";

// These turn up in inferred types, so the declaration files of other packages must be able to name them.
export type { Definition } from "./types/schema/definition.js";
export type { BaseRow, Instance } from "./types/model/row.js";
export type { CustomMethods } from "./types/queryset/custom.js";
export type { PrefetchLookup } from "./types/queryset/loading.js";
export type { AnyRelatedManager, ManyToManyManager, RelatedManager, Unlinking } from "./types/queryset/related.js";
export type { Empty } from "./types/utilities.js";
