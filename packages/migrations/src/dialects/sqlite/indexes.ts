import type { Dialect } from "@quintette/models/dialect";
import type { Item } from "../../schema/table.js";
import { indexTerms } from "../standard.js";

/** Unique constraints are indexes too, since those come and go without a rebuild of the table. */
export function createIndexes(table: string, items: readonly Item[], dialect: Dialect): string[] {
  return items
    .filter(({ terms }) => terms)
    .map(
      (item) =>
        `CREATE ${item.kind === "unique" ? "UNIQUE " : ""}INDEX ${dialect.quote(item.name)} ON ${dialect.quote(table)} ` +
        `${indexTerms(item, dialect)}${item.condition ? ` WHERE ${item.condition}` : ""}`,
    );
}
