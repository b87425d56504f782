import type { Database } from "@quintette/models";
import { schemaDialectOf } from "../dialects/schema-dialect-of.js";
import type { SchemaDialect } from "../dialects/schema-dialect.js";
import { MigrationError } from "../errors.js";
import { applyNode } from "../graph/graph.js";
import { findLiveItem } from "../schema/compare-items.js";
import { isManaged } from "../schema/compare-tables.js";
import { familyOf, isInteger, isWidening } from "../schema/kinds.js";
import { type LiveColumn, type LiveTable, sameList, type Table, type TableColumn } from "../schema/table.js";
import type { ProjectState } from "../state/project-state.js";
import { changeBetween, tablesOf } from "../state/render.js";
import type { PlannedRun } from "./plan.js";
import { perspectiveOf } from "./run-transition.js";

/** A part of a table that a migration makes: all of it, or some columns. */
interface Made {
  readonly table: Table;
  readonly columns: readonly TableColumn[];
}

function typeFits(column: TableColumn, live: LiveColumn, schema: SchemaDialect): boolean {
  const [wanted, found] = [schema.parseType(column.type), schema.parseType(live.type)];
  if (!wanted || !found) return column.type.toLowerCase() === live.type;
  // MariaDB reports JSON as text, and Django's keys have had different sizes over the years.
  if (wanted.kind === "json" && live.type === "longtext") return true;
  if (wanted.kind === "decimal" && wanted.maxDigits === undefined) return found.kind === "decimal";
  if (isInteger(wanted) && (column.auto || column.target)) return familyOf(found) === "integer";
  return (
    isWidening({ ...wanted, unsigned: false }, { ...found, unsigned: false }) &&
    (found.decimalPlaces ?? 0) === (wanted.decimalPlaces ?? 0)
  );
}

function columnMisfit(column: TableColumn, table: LiveTable, schema: SchemaDialect): string | undefined {
  const live = table.columns.find(({ name }) => name === column.name);
  if (!live) return "is missing";
  if (!typeFits(column, live, schema))
    return `is ${live.type || "of no declared type"}, and ${column.field.label} needs ${column.type}`;
  if (live.null !== column.null) return `${live.null ? "allows" : "does not allow"} NULL, unlike ${column.field.label}`;
  return column.auto && !live.autoIncrement && !live.hasDefault ? "is not an automatic key" : undefined;
}

function misfits(
  { table, columns }: Made,
  live: LiveTable | undefined,
  known: readonly string[],
  schema: SchemaDialect,
): string[] {
  if (!live) return [`The table ${table.name} is missing.`];
  const problems = columns.flatMap((column) => {
    const problem = columnMisfit(column, live, schema);
    return problem ? `${table.name}.${column.name} ${problem}.` : [];
  });
  if (!sameList(live.primaryKey, [table.primaryKey.name]))
    problems.push(`The primary key of ${table.name} is not ${table.primaryKey.name}.`);
  for (const { name, null: nullable, hasDefault, autoIncrement } of live.columns) {
    if (nullable || hasDefault || autoIncrement || known.includes(name)) continue;
    problems.push(`${table.name}.${name} needs a value in each new row, and ${table.key} has no field for it.`);
  }
  for (const item of table.items.filter(
    (each) => each.kind === "unique" || each.target || (each.kind === "check" && !each.implied),
  )) {
    const found = findLiveItem(item, table, live);
    if (found && found.target?.table === item.target?.table) continue;
    const what = item.target ? `foreign key to ${item.target.table}` : `${item.kind} constraint`;
    problems.push(`${table.name} has no ${what} on ${item.columns.join(", ")}.`);
  }
  return problems;
}

/**
 * Whether the tables and columns that an initial migration would make exist already. If only some do, or they differ
 * from the models in a way that matters, it throws. `end` has the fields that later migrations add.
 */
export async function isAdoptable(
  run: PlannedRun,
  end: ProjectState,
  database: Database,
  notify: (message: string) => void,
): Promise<boolean> {
  const schema = schemaDialectOf(database.dialect);
  const perspective = perspectiveOf(database);
  const change = changeBetween(run.start, applyNode(run.start, run.node), new Map(), perspective);
  const made: Made[] = [
    ...change.created.map((table) => ({ table, columns: table.columns })),
    ...change.kept.filter(isManaged).flatMap(({ after, columns }) => {
      const added = columns.flatMap((pair) => (pair.before ? [] : pair.after!));
      return added.length > 0 ? { table: after, columns: added } : [];
    }),
  ];
  const tables = new Map(
    (
      await schema.introspect(
        database,
        made.map(({ table }) => table.name),
      )
    ).map((live) => [live.name, live]),
  );
  const exists = ({ table, columns }: Made): boolean =>
    !!tables
      .get(table.name)
      ?.columns.some(({ name }) => columns === table.columns || columns.some((column) => column.name === name));
  if (!made.some(exists)) return false;

  const later = tablesOf(
    end,
    made.map(({ table }) => table.key),
    perspective,
  );
  const problems = made.flatMap((part) => {
    const known = [part.table, ...later.filter(({ name }) => name === part.table.name)].flatMap(
      ({ columns }) => columns,
    );
    return misfits(
      part,
      tables.get(part.table.name),
      known.map(({ name }) => name),
      schema,
    );
  });
  if (problems.length > 0) {
    throw new MigrationError(
      "tables_do_not_fit",
      `${run.node.key} cannot adopt the tables that exist:\n${problems.map((line) => `  ${line}\n`).join("")}` +
        "Correct the models and make the migration again, or correct the tables. inspectdb shows what they call for.",
    );
  }
  for (const { table } of made) {
    const missing = table.items.filter(
      (item) => item.kind === "index" && !item.operatorClass && !findLiveItem(item, table, tables.get(table.name)!),
    );
    for (const { columns } of missing)
      notify(`${table.name} lacks the index on ${columns.join(", ")} that its model declares`);
  }
  return true;
}
