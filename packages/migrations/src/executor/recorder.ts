import { fields } from "@quintette/fields";
import type { Database } from "@quintette/models";
import { defineModel, Registry } from "@quintette/models/registry";
import { schemaDialectOf } from "../dialects/schema-dialect-of.js";
import { createTables } from "../schema/create-tables.js";
import { appOf, nameOf } from "../state/project-state.js";

export const RECORD_TABLE = "quintette_migrations";

/** How far a migration has got, where no transaction could make it all or nothing. It is stored as JSON. */
export interface Progress {
  /** How many of its operations are in effect. */
  readonly operations: number;
  /** What is left of an operation that takes several statements. */
  readonly pending?: {
    readonly statements: readonly string[];
    /** The value of `operations` once they have run. */
    readonly reaches: number;
    /** The first is known to have failed. Otherwise the process was stopped, and it may have run. */
    readonly failed?: boolean;
  };
}

export interface MigrationRecord {
  readonly key: string;
  readonly appliedAt: Date;
  /** Absent once the migration is wholly applied. */
  readonly progress?: Progress;
}

/** Reads and writes the table of applied migrations. */
export class Recorder {
  constructor(private readonly database: Database) {}

  async #exists(): Promise<boolean> {
    return (await schemaDialectOf(this.database.dialect).tableNames(this.database)).includes(RECORD_TABLE);
  }

  async ensureTable(): Promise<void> {
    if (await this.#exists()) return;
    const columns = {
      app: fields.char({ maxLength: 255 }),
      name: fields.char({ maxLength: 255 }),
      appliedAt: fields.dateTime(),
      progress: fields.text({ null: true }),
    };
    const options = { dbTable: RECORD_TABLE, uniqueTogether: [["app", "name"]] };
    await createTables([defineModel(new Registry(), "quintette.Migration", columns, options)], this.database);
  }

  /** In the order in which they were applied. */
  async read(): Promise<MigrationRecord[]> {
    if (!(await this.#exists())) return [];
    const { decode } = this.database.dialect.codec({ kind: "dateTime" });
    const rows = await this.database.rows(`SELECT app, name, applied_at, progress FROM ${RECORD_TABLE} ORDER BY id`);
    return (rows as [string, string, unknown, string | null][]).map(([app, name, appliedAt, progress]) => ({
      key: `${app}.${name}`,
      appliedAt: decode(appliedAt) as Date,
      progress: progress === null ? undefined : (JSON.parse(progress) as Progress),
    }));
  }

  async write(key: string, progress?: Progress): Promise<void> {
    const now = this.database.dialect.codec({ kind: "dateTime" }).encode(new Date());
    const values = [now, progress ? JSON.stringify(progress) : null, appOf(key), nameOf(key)];
    const known = await this.#run(`SELECT 1 FROM ${RECORD_TABLE} WHERE app = ? AND name = ?`, values.slice(2));
    await this.#run(
      known.length > 0
        ? `UPDATE ${RECORD_TABLE} SET applied_at = ?, progress = ? WHERE app = ? AND name = ?`
        : `INSERT INTO ${RECORD_TABLE} (applied_at, progress, app, name) VALUES (?, ?, ?, ?)`,
      values,
    );
  }

  async remove(key: string): Promise<void> {
    await this.#run(`DELETE FROM ${RECORD_TABLE} WHERE app = ? AND name = ?`, [appOf(key), nameOf(key)]);
  }

  async #run(sql: string, params: readonly unknown[]): Promise<unknown[][]> {
    let position = 0;
    return this.database.rows(
      sql.replaceAll("?", () => this.database.dialect.placeholder(++position)),
      params,
    );
  }
}
