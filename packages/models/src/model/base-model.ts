import type { InspectOptionsStylized } from "node:util";
import { getDatabase } from "../database/connections.js";
import type { MaybePromise } from "../database/database.js";
import { type DeleteOptions, type DeleteResult, deleteRow } from "../deletion/delete.js";
import { ModelUsageError } from "../errors.js";
import type { ModelMeta } from "../meta/model-meta.js";
import { cleanFields } from "../validation/clean-fields.js";
import { validateConstraints } from "../validation/constraints.js";
import type { CleanOptions } from "../validation/errors.js";
import { fullClean, type FullCleanOptions } from "../validation/full-clean.js";
import { validateUnique } from "../validation/unique.js";
import { save, type SaveOptions } from "../writes/save.js";
import { markAltersData } from "./alters-data.js";
import { deferredFields, loadedFields } from "./deferred.js";
import { assignValue, initializer } from "./initializer.js";
import { sameKey } from "./keys.js";
import type { Row, Values } from "./model-class.js";
import { refresh, type RefreshOptions } from "./refresh.js";
import { LOADING, stateOf } from "./row-state.js";
import { type Inspect, inspectRow, rowToJson } from "./serialize.js";
import { hasChanged } from "./tracking.js";

const NO_VALUES: Values = {};

const asRow = (instance: BaseModel): Row => instance as Row;
const metaOf = (instance: BaseModel): ModelMeta => asRow(instance).constructor.meta;

/** Sets a key, and the keys of the parents that it stands for. */
function setKey(row: Row, meta: ModelMeta, value: unknown): void {
  row[meta.pk.attname] = value;
  for (const [parent, link] of meta.parents) {
    if (link !== meta.pk && value !== null) continue;
    row[link.attname] = value;
    setKey(row, parent, value);
  }
}

/** What every row can do. */
export class BaseModel {
  constructor(values: Values | typeof LOADING = NO_VALUES) {
    if (values === LOADING) return;
    const meta = metaOf(this);
    if (typeof values !== "object" || values === null || Array.isArray(values)) {
      throw new ModelUsageError(`new ${meta.name}() takes an object of field names and values.`);
    }
    initializer(meta)(asRow(this), values);
  }

  /** The primary key, whatever its field is called. Set it to null to make the next `save()` store a copy. */
  get pk(): unknown {
    return asRow(this)[metaOf(this).pk.attname];
  }

  set pk(value: unknown) {
    setKey(asRow(this), metaOf(this), value);
  }

  /** Sets several fields or relations, without saving. An unknown name throws. */
  assign(values: Values): this {
    for (const [name, value] of Object.entries(values)) assignValue(asRow(this), name, value);
    return this;
  }

  /** Inserts a new row, or writes the fields that changed. It does not validate. */
  save(options: SaveOptions = {}): Promise<void> {
    return save(asRow(this), options);
  }

  /** Deletes the row and what depends on it. Gives the number of rows deleted, in all and by model. */
  delete(options: DeleteOptions = {}): Promise<DeleteResult> {
    return deleteRow(asRow(this), options);
  }

  /** Reads the row again, and forgets its loaded relations. */
  refreshFromDb(options: RefreshOptions = {}): Promise<void> {
    return refresh(asRow(this), options);
  }

  /** Runs `cleanFields`, `clean`, `validateUnique` and `validateConstraints`, and throws all their errors as one. */
  fullClean(options: FullCleanOptions = {}): Promise<void> {
    return fullClean(asRow(this), options);
  }

  cleanFields(options: CleanOptions = {}): Promise<void> {
    return cleanFields(asRow(this), options);
  }

  /** Override it to check fields against each other. */
  clean(): MaybePromise<void> {}

  validateUnique(options: CleanOptions = {}): Promise<void> {
    return validateUnique(asRow(this), options);
  }

  validateConstraints(options: CleanOptions = {}): Promise<void> {
    return validateConstraints(asRow(this), options);
  }

  /** The label of a field's value among its choices. A value that has none is given as it is. */
  display(name: string): unknown {
    const bound = metaOf(this).field(name);
    const { field } = bound;
    const value = asRow(this)[bound.attname];
    const labelled = field.flatChoices.some(
      ([choice]) => choice === value || (typeof value === "object" && sameKey(bound, choice, value)),
    );
    return labelled ? field.display(value) : value;
  }

  /** Whether `other` is the same row of the same table. An unsaved row equals only itself. */
  equals(other: unknown): boolean {
    if (other === this) return true;
    const meta = metaOf(this);
    if (!(other instanceof BaseModel) || metaOf(other).concrete !== meta.concrete) return false;
    return this.pk != null && sameKey(meta.pk, this.pk, other.pk);
  }

  /** The names of the fields that differ from what was loaded or last saved. For a new row, all of them. */
  changedFields(): string[] {
    const row = asRow(this);
    const { result } = stateOf(row);
    return loadedFields(row)
      .filter((field) => !result || hasChanged(row, field, getDatabase(result.alias).dialect))
      .map((field) => field.name);
  }

  /** The `attname`s of the fields that `only()` or `defer()` left out and that are still not loaded. */
  getDeferredFields(): string[] {
    return deferredFields(asRow(this)).map((field) => field.attname);
  }

  /** Its loaded fields and annotations. Relations appear only as their keys. */
  toJSON(): Record<string, unknown> {
    return rowToJson(asRow(this));
  }

  /** How the row reads in templates, choice fields and the admin. */
  toString(): string {
    return `${metaOf(this).name} object (${String(this.pk)})`;
  }

  [Symbol.for("nodejs.util.inspect.custom")](...args: [number, InspectOptionsStylized, Inspect]): string {
    return inspectRow(asRow(this), ...args);
  }
}

markAltersData(BaseModel.prototype, ["assign", "save", "delete", "refreshFromDb"]);
