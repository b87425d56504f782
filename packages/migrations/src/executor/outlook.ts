import { familyOf } from "../schema/kinds.js";
import { isConstrained, type TableColumn } from "../schema/table.js";
import { type Perspective, tablesOf } from "../state/render.js";
import { renamesOf, type Transition } from "./transitions.js";

/** Whether a later step of the same run constrains or converts a column, which a made-up value might not survive. */
export function isDemandedLater(transition: Transition, column: TableColumn, perspective: Perspective): boolean {
  let [label, key] = [column.field.meta.label, column.key];
  for (let next = transition.next; next; next = next.next) {
    const renames = renamesOf(next);
    key = renames.get(`${label}.${key}`)?.split(".")[2] ?? key;
    label = renames.get(label) ?? label;
    if (next.from.models.get(label) === next.to.models.get(label)) continue;
    const [table] = tablesOf(next.to, [label], perspective);
    const later = table?.columns.find((each) => each.key === key);
    if (!table || !later) return false;
    if (later === table.primaryKey || isConstrained(table, key) || familyOf(later.storage) !== familyOf(column.storage))
      return true;
  }
  return false;
}
