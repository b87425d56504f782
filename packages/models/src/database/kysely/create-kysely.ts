import { type CompiledQuery, type DatabaseConnection, type Driver, Kysely, type QueryResult } from "kysely";
import type { Database } from "../database.js";
import { NotSupportedError } from "../errors.js";
import { encodeParameter } from "../parameters.js";
import { outputsOf } from "./column-fields.js";
import { encodeColumnValues } from "./encode-column-values.js";

function refuse(what: string, fix: string): never {
  throw new NotSupportedError(`db.kysely has no ${what} of its own. ${fix}`);
}

function connectionOf(database: Database): DatabaseConnection {
  const { dialect } = database;
  const execute = async <Row>({ sql, parameters, query }: CompiledQuery): Promise<QueryResult<Row>> => {
    const encoded = parameters.map((value) => encodeParameter(dialect, value));
    const { columns, rows, rowCount, insertId } = await database.query(sql, encoded);
    const fields = outputsOf(query);
    const decoders = columns.map((name) => fields.get(name)?.codec(dialect).decode);
    const toObject = (cells: unknown[]): unknown =>
      Object.fromEntries(
        columns.map((name, index) => {
          const decode = decoders[index];
          return [name, decode ? decode(cells[index]) : cells[index]];
        }),
      );
    return {
      rows: rows.map(toObject) as Row[],
      numAffectedRows: BigInt(rowCount),
      insertId: query.kind === "InsertQueryNode" && insertId ? BigInt(insertId) : undefined,
    };
  };
  return {
    executeQuery: execute,
    streamQuery: () => refuse("streams", "Loop over a queryset with for await, or use db.stream()."),
  };
}

/** A Kysely that sends its statements through `database`, and so joins the open transaction. */
export function createKysely(database: Database): Database["kysely"] {
  const { dialect } = database;
  const connection = connectionOf(database);
  const nothing = (): Promise<void> => Promise.resolve();
  const noTransactions = (): never => refuse("transactions", "Use it inside atomic(), which it joins.");
  const driver: Driver = {
    init: nothing,
    acquireConnection: () => Promise.resolve(connection),
    releaseConnection: nothing,
    beginTransaction: noTransactions,
    commitTransaction: noTransactions,
    rollbackTransaction: noTransactions,
    destroy: () => database.close(),
  };
  const compiler = dialect.createCompiler();
  const noIntrospection = (): never => refuse("introspection", "Use the inspectdb command.");
  return new Kysely({
    dialect: {
      createDriver: () => driver,
      createAdapter: () => dialect.createAdapter(),
      createQueryCompiler: () => ({
        compileQuery: (node, id) => compiler.compileQuery(encodeColumnValues(node, dialect), id),
      }),
      createIntrospector: noIntrospection,
    },
  });
}
