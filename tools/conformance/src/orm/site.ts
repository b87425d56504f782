import { createTables, dropTables, introspect } from "@quintette/migrations";
import { connect, type Database } from "@quintette/models";
import { type Dialect, dialectFor } from "@quintette/models/dialect";
import { type ModelMeta, saveRaw } from "@quintette/models/registry";
import { type Case, readCases } from "../suite.js";
import { decodeTagged } from "../tagged.js";
import { call, member } from "./cases.js";
import { byDjangoName, defineLibrary, type Library } from "./library.js";

type RowCase = Case & { model: string } & ({ fields: object } | { pk: unknown; relation: string; add: unknown[] });

/** The library's tables, filled with its rows, in the default database. */
export interface Site {
  library: Library;
  database: Database;
  /** Runs `work`, then undoes what it wrote and puts the automatic keys back. */
  undoing(work: () => Promise<void>): Promise<void>;
  /** Drops the tables and closes the database. */
  close(): Promise<void>;
}

export const MYSQL_COLLATION = "utf8mb4_nopad_bin";

/** The cases were recorded under collations that compare text by code point, and MariaDB's default does not. */
function withBinaryText(dialect: Dialect): Dialect {
  if (dialect.name !== "mysql") return dialect;
  const isText = (kind: string): boolean => kind === "varchar" || kind === "text";
  return {
    ...dialect,
    columnType: (column) => dialect.columnType(column) + (isText(column.kind) ? ` COLLATE ${MYSQL_COLLATION}` : ""),
  };
}

async function refuseTakenNames(database: Database, tables: readonly ModelMeta[]): Promise<void> {
  const taken = await introspect(
    database,
    tables.map(({ dbTable }) => dbTable),
  );
  if (taken.length === 0) return;
  const names = taken.map(({ name }) => name).join(", ");
  throw new Error(`The database already has the tables ${names}. Nothing was changed: use an empty database.`);
}

async function loadRows(database: Database, { models }: Library, dir: string): Promise<void> {
  const load = async (): Promise<void> => {
    for (const row of readCases<RowCase>(dir, "orm-rows")) {
      const model = byDjangoName<Library["models"][string]>(models, row.model);
      if ("fields" in row) await saveRaw(new model(decodeTagged(row.fields) as Record<string, unknown>));
      else {
        const owner = await call(model.objects, "get", { pk: decodeTagged(row.pk) });
        await call(member(owner, row.relation), "add", ...(decodeTagged(row.add) as unknown[]));
      }
    }
  };
  if (database.dialect.capabilities.deferredConstraints) return database.atomic(load);
  // A row may refer to a later one.
  await database.withConnection(async () => {
    await database.run("set foreign_key_checks = 0");
    await database.atomic(load);
    await database.run("set foreign_key_checks = 1");
  });
}

/** SQLite's counters are rows, which a rollback restores. */
async function resetKeys(database: Database, tables: readonly ModelMeta[]): Promise<void> {
  const { dialect } = database;
  for (const { dbTable, pk } of tables.filter((table) => table.pk.auto)) {
    const table = dialect.quote(dbTable);
    if (dialect.name === "mysql") await database.script(`alter table ${table} auto_increment = 1`);
    if (dialect.name !== "postgres") continue;
    const next = `(select coalesce(max(${dialect.quote(pk.column)}), 0) + 1 from ${table})`;
    await database.rows(`select setval(pg_get_serial_sequence($1, $2), ${next}, false)`, [table, pk.column]);
  }
}

export async function openSite(dir: string, url: string): Promise<Site> {
  const library = defineLibrary(dir);
  const tables = library.registry.models.filter((meta) => !meta.proxy);
  const database = connect(url, { dialect: withBinaryText(dialectFor(url)) });
  let made = false;
  const close = async (): Promise<void> => {
    try {
      if (made) await dropTables(library.models, database);
    } finally {
      await database.close();
    }
  };
  try {
    await refuseTakenNames(database, tables);
    // Where a failure halfway is not rolled back, the tables made so far have to be dropped.
    made = !database.dialect.capabilities.transactionalDdl;
    await createTables(library.models, database);
    made = true;
    await loadRows(database, library, dir);
    await resetKeys(database, tables);
  } catch (error) {
    await close();
    throw error;
  }

  async function undoing(work: () => Promise<void>): Promise<void> {
    let inserts = "";
    const stopListening = database.onQuery(({ sql }) => (inserts += /^insert/i.test(sql) ? sql : ""));
    const sandbox = await database.sandbox();
    try {
      await work();
    } finally {
      stopListening();
      await sandbox.rollback();
      await resetKeys(
        database,
        tables.filter(({ dbTable }) => inserts.includes(database.dialect.quote(dbTable))),
      );
    }
  }
  return { library, database, undoing, close };
}
