export type MaybePromise<T> = T | Promise<T>;

/** The row that holds a value, and the name of the field on it. */
export interface RowContext {
  readonly row: Record<string, unknown>;
  readonly name: string;
}

export interface CleanContext extends Partial<RowContext> {
  /** What the database's column can hold, for an integer field, where that is not the range of its SQL type. */
  readonly integerRange?: readonly [min: bigint, max: bigint];
}

export interface SaveContext extends RowContext {
  /** The row is being inserted. */
  readonly adding: boolean;
  /** Registers a step that runs if the save fails or its transaction is rolled back. */
  onFailure(undo: () => MaybePromise<void>): void;
}

export interface LookupContext {
  /** Builds SQL. Interpolate `column` and `value`; anything else is bound as a parameter. */
  readonly sql: (text: TemplateStringsArray, ...parts: unknown[]) => unknown;
  readonly column: unknown;
  /** A placeholder for what `prepare` returned, so that one statement serves every value. */
  readonly value: unknown;
  /** The dialect's name. */
  readonly dialect: string;
}

/**
 * A lookup of a custom field. The parameter of `prepare` is the type that `filter()` asks for.
 *
 * @example
 * const trimmed: CustomLookup<string> = {
 *   prepare: (text) => text.trimEnd(),
 *   toSql: ({ sql, column, value }) => sql`rtrim(${column}) = ${value}`,
 * };
 */
export interface CustomLookup<T = never> {
  readonly prepare: (value: T) => unknown;
  readonly toSql: (context: LookupContext) => unknown;
}

/** A getter that a field adds to its model's rows. One that returns a function reads as a method. */
export type FieldMember = (value: never, context: RowContext) => unknown;

/** A form field as data: the name of its factory in `@quintette/forms`, its options, and the name of a widget. */
export interface FormFieldDescription {
  readonly type: string;
  readonly options: Readonly<Record<string, unknown>>;
  readonly widget?: string;
}
