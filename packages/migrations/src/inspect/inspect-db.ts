import { type Database, getDatabase } from "@quintette/models";
import { didYouMean } from "@quintette/models/registry";
import { listed, MigrationError } from "../errors.js";
import { RECORD_TABLE } from "../executor/recorder.js";
import { modelsOf } from "../fixtures/names.js";
import type { MigratedApp } from "../graph/migration.js";
import { introspect, withLinks } from "../schema/create-tables.js";
import type { LiveTable } from "../schema/table.js";
import { layOut, prefixed, type Source } from "../writer/layout.js";
import { toSource } from "../writer/to-source.js";
import { type DraftField, type DraftModel, Drafter } from "./draft-models.js";

export interface InspectOptions {
  /** Default: the default database. */
  readonly database?: Database;
  /** The label of the app that the models are for. Default: the most common start of the tables' names. */
  readonly app?: string;
  /** Default: all but those of `apps` and the records of migrations. */
  readonly tables?: readonly string[];
  /** The project's other apps. Their tables are left out, and relations point at their models. */
  readonly apps?: readonly MigratedApp[];
  /** Gives each model `managed: false`, so that migrations leave its table alone. */
  readonly unmanaged?: boolean;
}

const HEADER = `// Written by inspectdb. A database does not keep delete rules, defaults, choices or inheritance: add those by hand.
// Then run makemigrations, and adopt the tables with migrate --fake-initial.`;

const comment = (text: string): string => `// ${text.replace(/\s+/g, " ")}`;
const plain = (value: unknown): Source => toSource(value, (_module, name) => name);

function commonPrefix(tables: readonly LiveTable[]): string {
  const prefixes = tables.flatMap(({ name }) => /^(?!django_|auth_)([a-z][a-z\d]*)_/.exec(name)?.[1] ?? []);
  const count = (prefix: string): number => prefixes.filter((each) => each === prefix).length;
  return [...new Set(prefixes)].sort((first, second) => count(second) - count(first))[0] ?? "app";
}

function fieldSource({ name, factory, target, options, note }: DraftField): Source[] {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  if (name === "id" && factory === "fields.bigAuto" && given.length === 1) return [];
  const items = [...(target ? [target] : []), ...(given.length > 0 ? [options] : [])].map(plain);
  return [
    prefixed(`${note ? `/* ${note.replaceAll("*/", "* /")} */ ` : ""}${name}: `, {
      open: `${factory}(`,
      items,
      close: ")",
    }),
  ];
}

function modelSource({ name, fields, options, notes }: DraftModel, app: string, unmanaged?: boolean): string {
  const all = unmanaged ? { managed: false, ...options } : options;
  const declared = fields.flatMap(fieldSource);
  const items = [plain(`${app}.${name}`), { open: "{", items: declared, close: "}", broken: declared.length > 0 }];
  if (Object.keys(all).length > 0) items.push(plain(all));
  return [
    ...notes.map(comment),
    `${layOut({ open: `export class ${name} extends Model(`, items, close: ")" })} {}`,
  ].join("\n");
}

function moduleSource(
  models: readonly DraftModel[],
  skipped: readonly LiveTable[],
  app: string,
  unmanaged?: boolean,
): string {
  const factories = new Set(
    models
      .flatMap(({ fields }) => fields.filter((field) => fieldSource(field).length > 0))
      .map(({ factory }) => factory.split(".")[0]!),
  );
  const names = [
    ...["foreignKey", "manyToMany"].filter((name) => factories.has(name)),
    "Model",
    ...(factories.has("oneToOne") ? ["oneToOne"] : []),
  ];
  const imports = [
    ...(factories.has("fields") ? ['import { fields } from "@quintette/fields";'] : []),
    `import { ${names.join(", ")} } from "@quintette/models";`,
  ];
  const entries = models.map(({ name }) => `    "${app}.${name}": typeof ${name};\n`).join("");
  return `${[
    [HEADER, ...imports].join("\n"),
    ...skipped.map(({ name }) => comment(`The table ${name} is left out: a model needs a primary key of one column.`)),
    ...models.map((model) => modelSource(model, app, unmanaged)),
    `declare module "@quintette/models" {\n  interface Models {\n${entries}  }\n}`,
  ].join("\n\n")}\n`;
}

/**
 * Reads a database's tables, and gives the source of a module that has a model for each.
 *
 * @example
 * await writeFile("library/models.ts", await inspectDb({ app: "library" }));
 */
export async function inspectDb(options: InspectOptions = {}): Promise<string> {
  const { database = getDatabase(), apps = [], tables: wanted = [] } = options;
  const all = await introspect(database);
  const names = all.map(({ name }) => name);
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new MigrationError(
      "unknown_table",
      `There is no table "${unknown}".${didYouMean(unknown, names)} Tables: ${listed(names)}.`,
    );
  }
  const app =
    options.app ??
    commonPrefix(all.filter(({ name }) => name !== RECORD_TABLE && (wanted.length === 0 || wanted.includes(name))));
  if (!/^[\p{L}_][\p{L}\d_]*$/u.test(app))
    throw new MigrationError("invalid_option", `"${app}" cannot label an app. Use letters, digits and "_".`);
  const known = modelsOf(apps.filter(({ label }) => label !== app));
  const spoken = [RECORD_TABLE, "django_migrations", ...known.flatMap(withLinks).map(({ dbTable }) => dbTable)];
  const tables = all.filter(({ name }) => (wanted.length > 0 ? wanted.includes(name) : !spoken.includes(name)));
  const drafter = new Drafter(database, app, all, known);
  await drafter.draft(tables.filter(({ primaryKey }) => primaryKey.length === 1));
  return moduleSource(
    drafter.models,
    tables.filter(({ primaryKey }) => primaryKey.length !== 1),
    app,
    options.unmanaged,
  );
}
