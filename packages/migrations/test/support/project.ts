import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createTables, defineMigration, dropTables, introspect, makeMigrations, migrate } from "@quintette/migrations";
import { connect } from "@quintette/models";
import { defineModel, Registry } from "@quintette/models/registry";
import { temporaryFolder } from "@quintette/test-support";
import { expect, onTestFinished } from "vitest";

const packages = join(import.meta.dirname, "../../..");

/** A folder from which the workspace's packages can be imported. */
export function projectFolder() {
  const root = temporaryFolder();
  mkdirSync(join(root, "node_modules/@quintette"), { recursive: true });
  for (const name of ["fields", "models", "migrations"])
    symlinkSync(join(packages, name), join(root, "node_modules/@quintette", name));
  writeFileSync(join(root, "package.json"), '{ "type": "module" }');
  return root;
}

export async function open(server, alias = "default") {
  const url = await server.create();
  const database = connect(url, { alias });
  onTestFinished(() => database.close());
  return Object.assign(database, { url });
}

/** Models by label, from `{ "app.Name": fields }` or `{ "app.Name": [fields, options] }`. */
export function declare(declarations): Record<string, any> {
  const registry = new Registry();
  const entries = Object.entries<any>(declarations).map(([label, given]) => {
    const [fields, options] = Array.isArray(given) ? given : [given];
    return [label, defineModel(registry, label, fields, options)];
  });
  return Object.fromEntries(entries);
}

/** An app whose migrations are the lists of operations, one after another, named 0001, 0002... */
export function appWith(...migrations) {
  const name = (index) => String(index).padStart(4, "0");
  const entries = migrations.map((given, index) => [
    name(index + 1),
    defineMigration({
      dependencies: index ? [`shop.${name(index)}`] : [],
      ...(Array.isArray(given) ? { operations: given } : given),
    }),
  ]);
  return { label: "shop", migrations: Object.fromEntries(entries) };
}

/** The tables without the record, and without the order of columns and items. */
export async function schemaOf(database) {
  const tables = (await introspect(database)).filter(({ name }) => name !== "quintette_migrations");
  const sorted = (list) => list.map((each) => JSON.stringify(each)).sort();
  return tables.map(({ name, columns, primaryKey, items }) => ({
    name,
    primaryKey,
    columns: sorted(columns),
    items: sorted(items),
  }));
}

/** Apps with migration files, whose models can be declared again and again. */
export class Project {
  root = projectFolder();
  models: Record<string, any> = {};
  packages: any[] = [];

  constructor(readonly labels = ["shop"]) {}

  get apps() {
    const own = this.labels.map((label) => ({
      label,
      models: Object.values(this.models).filter((model) => model.meta.appLabel === label),
      migrations: pathToFileURL(join(this.root, label, "/")),
    }));
    return [...this.packages, ...own];
  }

  make(declarations, options = {}) {
    this.models = declare(declarations);
    return makeMigrations({ apps: this.apps, ...options });
  }

  migrate(options = {}) {
    return migrate({ apps: this.apps, ...options });
  }

  /** Makes and applies the migrations, and checks that none is missing afterwards. */
  async evolve(declarations, answers = {}) {
    const files = await this.make(declarations, { answers });
    await this.migrate();
    expect(await makeMigrations({ apps: this.apps, check: true })).toEqual([]);
    return files;
  }

  async expectFreshSchema(database, spare) {
    await createTables(this.models, spare);
    const fresh = await schemaOf(spare);
    await dropTables(this.models, spare);
    expect(await schemaOf(database)).toEqual(fresh);
  }

  async expectToReachZero(database) {
    for (const app of this.labels) await this.migrate({ app, target: "zero" });
    expect(await schemaOf(database)).toEqual([]);
  }
}
