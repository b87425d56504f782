import {
  createQueryId,
  type OperationNode,
  PrimitiveValueListNode,
  RawNode,
  sql,
  ValueListNode,
  ValueNode,
} from "kysely";
import { encodeParameter } from "../database/parameters.js";
import type { Dialect } from "../dialects/dialect.js";
import type { Sql } from "../dialects/query-dialect.js";
import { call } from "../dialects/query-standard.js";
import type { ModelField } from "../meta/model-field.js";
import { kindOf, type Term } from "./term.js";

/** Makes one parameter from the values of a recipe. */
export type Binder = (values: readonly unknown[]) => unknown;

class Parameter {
  constructor(readonly bind: Binder) {}
}

/** SQL that serves every recipe of one shape. */
export interface Statement {
  readonly sql: string;
  readonly binders: readonly Binder[];
}

/** A copy of a fragment in which each value that would be sent as a parameter is replaced. */
function mapValues(fragment: Sql, replace: (value: unknown) => OperationNode): Sql {
  const visit = (node: unknown): unknown => {
    if (typeof node !== "object" || node === null) return node;
    if (Array.isArray(node)) return node.map(visit);
    const known = node as OperationNode;
    if (RawNode.is(known)) return { ...known, parameters: known.parameters.map(visit) };
    if (ValueNode.is(known)) return known.immediate ? known : replace(known.value);
    if (PrimitiveValueListNode.is(known)) return ValueListNode.create(known.values.map(replace));
    return Object.fromEntries(Object.entries(node).map(([key, child]) => [key, visit(child)]));
  };
  const node = visit(fragment.toOperationNode());
  return sql`${{ toOperationNode: () => node }}`;
}

/** What a statement and all its subqueries share while they are built. */
export class Compilation {
  /** False once the SQL depends on more about a value than its shape. */
  cacheable = true;
  /** Stands in for the columns of the model's own table, outside a query. */
  bareColumn: ((field: ModelField) => Sql) | undefined;
  /** Values from this index on come from a model's options, and are the same for every recipe. */
  fixedFrom = Infinity;
  readonly #aliases = new Set<string>();
  readonly #constants = new Map<unknown, Sql>();

  constructor(
    readonly dialect: Dialect,
    /** Dropped at the end, since a cached plan can keep its compilation alive. */
    public values: readonly unknown[],
  ) {}

  /** A table goes by its own name the first time that it is used. */
  alias(table: string): string {
    let alias = table;
    for (let count = this.#aliases.size + 1; this.#aliases.has(alias.toLowerCase()); count++) alias = `T${count}`;
    this.#aliases.add(alias.toLowerCase());
    return alias;
  }

  /** Appends values that are not the recipe's, and gives the index of the first. */
  addFixed(values: readonly unknown[]): number {
    const first = this.values.length;
    this.values = this.values.concat(values);
    this.fixedFrom = Math.min(this.fixedFrom, first);
    return first;
  }

  parameter(bind: Binder): Sql {
    return sql`${new Parameter(bind)}`;
  }

  readonly constant = (value: unknown): Sql => {
    let parameter = this.#constants.get(value);
    if (!parameter) this.#constants.set(value, (parameter = this.parameter(() => value)));
    return parameter;
  };

  /** How the dialect spells a function or operator of these operands. */
  spell(name: string, operands: readonly Term[]): Term["build"] {
    const spelling = this.dialect.query.functions[name];
    return (args) => (spelling ? spelling(args, operands.map(kindOf)) : call(name.toLowerCase(), args));
  }

  finish(statement: Sql): Statement {
    const { dialect } = this;
    const positions = new Map<unknown, number>();
    // A database sees that a grouped and a selected expression are the same only if their parameters are.
    const numbered = (parameter: unknown): OperationNode => {
      if (!positions.has(parameter)) positions.set(parameter, positions.size + 1);
      return RawNode.createWithSql(dialect.placeholder(positions.get(parameter)!));
    };
    const node = (dialect.query.numberedParameters ? mapValues(statement, numbered) : statement).toOperationNode();
    const compiled = dialect.createCompiler().compileQuery(node, createQueryId());
    const parameters = [...positions.keys(), ...compiled.parameters] as Parameter[];
    return { sql: compiled.sql, binders: parameters.map(({ bind }) => bind) };
  }

  /** The fragment with its parameters filled in: as Kysely's own, or as escaped literals. */
  bound(fragment: Sql, as: "parameters" | "literals"): Sql {
    return mapValues(fragment, (parameter) => {
      const value = (parameter as Parameter).bind(this.values);
      return as === "literals" ? RawNode.createWithSql(this.dialect.literal(value)) : ValueNode.create(value);
    });
  }

  /** Makes the values inside a user's Kysely fragment parameters of this statement. */
  adopt(fragment: unknown): Sql {
    return mapValues(fragment as Sql, (value) => {
      if (value instanceof Parameter) return ValueNode.create(value);
      const encoded = encodeParameter(this.dialect, value);
      return ValueNode.create(new Parameter(() => encoded));
    });
  }
}
