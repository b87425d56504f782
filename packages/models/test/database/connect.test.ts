import Module from "node:module";
import { join } from "node:path";
import { inspect } from "node:util";
import { connect, db, getDatabase } from "@quintette/models";
import { temporaryFolder } from "@quintette/test-support";
import { freePort } from "@quintette/test-support/servers";
import { afterEach, expect, test, vi } from "vitest";
import { connectedDatabases } from "../../src/database/connections.js";
import { failureOf } from "./helpers.js";

afterEach(async () => {
  vi.restoreAllMocks();
  for (const database of connectedDatabases()) await database.close();
});

test.each([
  [undefined, "is missing"],
  ["site.sqlite3", "no known scheme"],
  ["hunter2:hunter2@localhost/site", "no known scheme"],
  ["oracle://ann:hunter2@localhost/site", 'scheme "oracle"'],
  ["sqlite:", "names no file"],
  ["postgres:hunter2", "malformed"],
  ["postgres://ann:hunter2#x@localhost/site", "percent-encoded"],
  ["postgres://ann:12/hunter2@localhost/site", "percent-encoded"],
  ["mysql://ann:hunter2%zz@localhost/site", "percent-encoded"],
  ["mysql://ann:hunter2@localhost", "names no database"],
])("the URL %s is refused without showing the password", async (url, reason) => {
  const error = await failureOf(() => connect(url as string));
  expect([error.code, error.message]).toEqual(["invalid_database_url", expect.stringContaining(reason)]);
  expect(inspect(error)).not.toContain("hunter2");
});

test.each(["postgres", "mysql"])("a %s server that is not there is named, and the password is not", async (scheme) => {
  const address = `127.0.0.1:${await freePort()}`;
  const database = connect(`${scheme}://ann:hunter2@${address}/site`, { poolSize: 1 });
  const errors = await Promise.all([1, 2].map(() => failureOf(() => database.rows("select 1"))));
  expect(errors.map((error) => error.code)).toEqual(["connection_failed", "connection_failed"]);
  expect(errors[0].message).toContain(address);
  expect(inspect([errors, database], { depth: 9 })).not.toContain("hunter2");
});

test.each([
  ["postgres://127.0.0.1/site", "pg@8"],
  ["mysql://127.0.0.1/site", "mysql2@3"],
  ["sqlite::memory:", "better-sqlite3@12"],
])("%s without its driver gives the install command", async (url, wanted) => {
  const database = connect(url);
  vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined);
  vi.spyOn(Module as any, "_resolveFilename").mockImplementation(() => {
    throw new Error("Cannot find module");
  });
  const error = await failureOf(() => database.rows("select 1"));
  expect([error.code, error.message]).toEqual(["driver_missing", expect.stringContaining(`npm install ${wanted}`)]);
});

test("a SQLite file in a folder that does not exist is named", async () => {
  const path = join(temporaryFolder(), "missing/site.sqlite3");
  const error = await failureOf(() => connect(`sqlite://${path}`).rows("select 1"));
  expect([error.code, error.message]).toEqual(["connection_failed", expect.stringContaining(path)]);
});

test("bad options are refused", () => {
  expect(() => connect("sqlite::memory:", { poolsize: 2 } as any)).toThrow(/no option "poolsize".*poolSize/);
  expect(() => connect("sqlite::memory:", { poolSize: 0 })).toThrow(/"poolSize" must be a whole number/);
});

test("db follows the default database, and an unknown alias lists the known ones", async () => {
  expect(await Promise.resolve(db)).toBe(db);
  expect(() => db.alias).toThrow("Call connect(url) first");
  const first = connect("sqlite::memory:");
  await first.script("create table only_first (n integer)");
  const second = connect("sqlite::memory:");
  expect((await failureOf(() => db.rows("select * from only_first"))).code).toBe("undefined_table");
  await first.close();
  expect(getDatabase()).toBe(second);
  expect(() => getDatabase("replica")).toThrow(/"replica".*Connected: default/);
});
