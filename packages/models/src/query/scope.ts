import type { Dialect } from "../dialects/dialect.js";
import { FieldError } from "../errors.js";
import type { Expression } from "../expressions/expression.js";
import { applyTransforms } from "../lookups/transforms.js";
import type { ModelField } from "../meta/model-field.js";
import type { ModelMeta } from "../meta/model-meta.js";
import type { JoinStep } from "../meta/relation.js";
import type { Compilation } from "./compilation.js";
import { filteredPath } from "./filtered-join.js";
import { withOutputField } from "./output-type.js";
import { type Path, tracePath, trim } from "./paths.js";
import type { Query } from "./query.js";
import { Shape, Slot } from "./shape.js";
import type { Table } from "./tables.js";
import type { Term } from "./term.js";

export interface ScopeOptions {
  /** Where the values of the expressions at hand start, when they are not the query's own. */
  readonly offset?: number;
  /** The to-many joins that may be shared; it gains those that are made. Without it, any may be. */
  readonly reusable?: Set<Table> | undefined;
  /** Gains each join that is used. */
  readonly used?: Set<Table>;
  /** Put before every path, for the ordering of a related model. */
  readonly prefix?: string;
  /** Names what is being built, when it cannot have joins. */
  readonly withoutJoins?: string;
  /** Inside `aggregate()`: the annotations, which may be aggregated even if they are aggregates. */
  readonly summarizing?: ReadonlySet<Term>;
  /** The function that `Window` is applying. */
  readonly windowed?: Expression;
  /** Inside the condition of a `FilteredRelation`: its path, and the name that the path stands for. */
  readonly renamed?: readonly [path: string, name: string];
}

/** A path, and the table that it starts from. */
export interface Located extends Path {
  readonly from: Table;
}

/** Resolves names and expressions against a query. */
export class Scope {
  constructor(
    readonly query: Query,
    readonly options: ScopeOptions = {},
  ) {}

  get compilation(): Compilation {
    return this.query.compilation;
  }

  get dialect(): Dialect {
    return this.compilation.dialect;
  }

  get offset(): number {
    return this.options.offset ?? this.query.offset;
  }

  with(options: ScopeOptions): Scope {
    return new Scope(this.query, { ...this.options, ...options });
  }

  /** The value in a slot this time. Acting on more than its shape calls for `compilation.cacheable = false`. */
  sample(slot: Slot): unknown {
    return this.compilation.values[this.offset + slot.index];
  }

  resolve(expression: Expression): Term {
    return withOutputField(expression.operation.resolve(expression, this), expression.settings?.outputField);
  }

  /** Readies an expression that comes from a model's options, and so has not been through a recipe. */
  adopt(expression: Expression): [Expression, Scope] {
    const shape = new Shape("", []);
    const captured = shape.expression(expression);
    return [captured, this.with({ offset: this.compilation.addFixed(shape.values) })];
  }

  /** Gives slots to values that are not the recipe's. */
  adoptValues(values: readonly unknown[]): Slot[] {
    const first = this.compilation.addFixed(values) - this.offset;
    return values.map((_, index) => new Slot(first + index));
  }

  split(path: string): string[] {
    const { prefix = "", renamed } = this.options;
    const isRenamed = renamed && `${path}__`.startsWith(`${renamed[0]}__`);
    return (isRenamed ? renamed[1] + path.slice(renamed[0].length) : prefix + path).split("__");
  }

  /** The annotation that the first names make up, and the names after it. */
  annotation(names: readonly string[]): [Term, string[]] | undefined {
    for (let count = 1; count <= names.length; count++) {
      const term = this.query.annotations.get(names.slice(0, count).join("__"));
      if (term) return [term, names.slice(count)];
    }
    return undefined;
  }

  locate(names: readonly string[]): Located {
    const { meta, annotations, filteredJoins, tables } = this.query;
    if (filteredJoins.has(names[0]!)) return filteredPath(names, this);
    if (!meta.findField(names[0]!)) {
      throw meta.unknownField(names[0]!, [...meta.memberNames, ...annotations.keys(), ...filteredJoins.keys()]);
    }
    return { ...tracePath(meta, names), from: tables.root };
  }

  join(from: Table, steps: readonly JoinStep[]): Table {
    const { tables } = this.query;
    const { reusable, used, withoutJoins } = this.options;
    if (withoutJoins && steps.length > 0) {
      const { from: source, to } = steps[0]!;
      throw new FieldError(
        `${withoutJoins} can only use the columns of one table, and this reaches from ${source.meta.name} to ${to.meta.name}.`,
      );
    }
    let table = from;
    used?.add(table);
    for (const step of steps) {
      table = tables.find(table, step, reusable) ?? tables.add(table, step);
      reusable?.add(table);
      used?.add(table);
    }
    return table;
  }

  /** A field of the model whose table is `table`, which may be a column of one of its parents. */
  field(table: Table, meta: ModelMeta, field: ModelField): Term {
    const { steps, column } = trim(meta.stepsTo(field.meta), field);
    return this.join(table, steps).column(column);
  }

  /** What `F(path)` stands for. */
  reference(path: string): Term {
    const names = this.split(path);
    const annotated = this.annotation(names);
    if (annotated && this.options.summarizing?.has(annotated[0]) && this.query.aliases.has(path)) {
      throw new FieldError(`aggregate() cannot use the alias "${path}". Give it to annotate() instead of alias().`);
    }
    if (annotated) return applyTransforms(annotated[0], annotated[1], path, this);
    const { from, steps, column, relation, rest } = this.locate(names);
    if (relation && rest.length > 0) throw relation.target.unknownField(rest[0]!);
    return applyTransforms(this.join(from, steps).column(column), rest, path, this);
  }
}
