import { IntegrityError } from "../database/errors.js";
import type { ModelField } from "../meta/model-field.js";
import type { Row } from "../model/model-class.js";

/** Rows that stand in the way of a delete, by the foreign key that they do it with. */
export type Obstacles = Map<ModelField, Row[]>;

function describe(obstacles: Obstacles, rule: string): string {
  const parts = [...obstacles].map(
    ([key, rows]) => `${key.label} (${rows.length} ${rows.length === 1 ? "row" : "rows"})`,
  );
  return `Nothing was deleted, because of references with onDelete "${rule}": ${parts.join(", ")}. Delete or change those first.`;
}

/** A foreign key with `onDelete: "protect"` points at a row that was to be deleted. */
export class ProtectedError extends IntegrityError {
  override name = "ProtectedError";
  readonly protectedObjects: Row[];

  constructor(obstacles: Obstacles) {
    super(describe(obstacles, "protect"), { code: "protected" });
    this.protectedObjects = [...obstacles.values()].flat();
  }
}

/** A foreign key with `onDelete: "restrict"` points at a row that was to be deleted, from one that was to stay. */
export class RestrictedError extends IntegrityError {
  override name = "RestrictedError";
  readonly restrictedObjects: Row[];

  constructor(obstacles: Obstacles) {
    super(describe(obstacles, "restrict"), { code: "restricted" });
    this.restrictedObjects = [...obstacles.values()].flat();
  }
}
