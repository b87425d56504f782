import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe } from "vitest";

export type DatabaseKind = "sqlite" | "postgres" | "mysql";

export interface ScratchDatabase {
  url: string;
  drop(): Promise<void>;
}

export interface TestDatabase {
  kind: DatabaseKind;
  /** Makes an empty database and gives its URL. It is dropped when the suite ends. */
  create(): Promise<string>;
}

const SERVER_VARIABLES = { postgres: "TEST_POSTGRES_URL", mysql: "TEST_MYSQL_URL" } as const;

async function onServer(kind: "postgres" | "mysql", url: string, statement: string): Promise<void> {
  if (kind === "postgres") {
    const client = new (await import("pg")).default.Client(url);
    await client.connect();
    await client.query(statement).finally(() => client.end());
  } else {
    const connection = await (await import("mysql2/promise")).createConnection(url);
    await connection.query(statement).finally(() => connection.end());
  }
}

/** Makes an empty database: a temporary file, or a new database on the test server. */
export async function createDatabase(kind: DatabaseKind): Promise<ScratchDatabase> {
  if (kind === "sqlite") {
    const folder = mkdtempSync(join(tmpdir(), "quintette-test-"));
    return {
      url: `sqlite:${join(folder, "test.sqlite3")}`,
      drop: () => Promise.resolve(rmSync(folder, { recursive: true, force: true })),
    };
  }
  const server = process.env[SERVER_VARIABLES[kind]];
  if (!server) throw new Error(`${SERVER_VARIABLES[kind]} is not set. See CONTRIBUTING.md.`);
  const name = `test_${randomBytes(6).toString("hex")}`;
  await onServer(kind, server, `create database ${name}`);
  const url = new URL(server);
  url.pathname = `/${name}`;
  const drop = `drop database if exists ${name}${kind === "postgres" ? " with (force)" : ""}`;
  return { url: url.href, drop: () => onServer(kind, server, drop) };
}

/** Declares one suite per database. A database with no test server is reported as skipped. */
export function describeEachDatabase(
  name: string,
  suite: (database: TestDatabase) => void,
  kinds: readonly DatabaseKind[] = ["sqlite", "postgres", "mysql"],
): void {
  for (const kind of kinds) {
    const missing = kind !== "sqlite" && !process.env[SERVER_VARIABLES[kind]];
    const hint = missing ? ` [needs ${SERVER_VARIABLES[kind]}: npm run databases -- start]` : "";
    describe.skipIf(missing)(`${name} (${kind})${hint}`, () => {
      const made: ScratchDatabase[] = [];
      // Hooks run last to first, so the suite's own have closed their connections by now.
      afterAll(async () => {
        for (const database of made) await database.drop();
      });
      suite({
        kind,
        async create() {
          const database = await createDatabase(kind);
          made.push(database);
          return database.url;
        },
      });
    });
  }
}
