import { connect } from "@quintette/models";
import type { TestDatabase } from "@quintette/test-support";
import { afterAll, afterEach, beforeAll } from "vitest";

const AUTO_KEY = {
  sqlite: "integer primary key autoincrement",
  postgres: "bigserial primary key",
  mysql: "bigint auto_increment primary key",
};

/** Gives a suite a database with a table for each model, emptied after every test. */
export function useTables(server: TestDatabase, models: any[]) {
  let database: ReturnType<typeof connect>;
  beforeAll(async () => {
    database = connect(await server.create());
    const { dialect } = database;
    for (const { meta } of models) {
      const columns = meta.localFields.map(({ auto, column, field, storage, unique }) => {
        const type = auto ? AUTO_KEY[server.kind] : (field.columnType?.(dialect.name) ?? dialect.columnType(storage));
        return `${dialect.quote(column)} ${type}${unique && !auto ? " unique" : ""}`;
      });
      await database.script(`create table ${meta.dbTable} (${columns.join()})`);
    }
  });
  afterEach(async () => {
    for (const { meta } of models) await database.run(`delete from ${meta.dbTable}`);
  });
  afterAll(() => database.close());
  return { rows: async (statement: string) => database.rows(statement) };
}
