export type ColumnKind =
  | "smallInteger"
  | "integer"
  | "bigInteger"
  | "float"
  | "decimal"
  | "boolean"
  | "varchar"
  | "text"
  | "uuid"
  | "ipAddress"
  | "date"
  | "dateTime"
  | "time"
  | "duration"
  | "binary"
  | "json";

/** A column in neutral terms. A dialect maps it to an SQL type and a stored format. */
export interface Column {
  readonly kind: ColumnKind;
  /** For `varchar`. */
  readonly maxLength?: number;
  /** For `decimal`. */
  readonly maxDigits?: number;
  readonly decimalPlaces?: number;
  /** The database assigns the value. */
  readonly auto?: boolean;
  /** Negative values are refused. */
  readonly unsigned?: boolean;
  /** A `bigInteger` that is read as a `number`: a big automatic key, or a foreign key to one. */
  readonly asNumber?: boolean;
}
