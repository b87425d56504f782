import { getContentType } from "@quintette/auth";
import { type AnyRow, type ModelMeta, untyped } from "@quintette/models";
import type { Visit } from "../site/visit.js";
import { valueText } from "../values/keys.js";
import { inWords, nameOf } from "../values/words.js";
import { LogEntry } from "./log-entry.js";

const FLAGS = { added: 1, changed: 2, deleted: 3 } as const;
type Kind = keyof typeof FLAGS;

/** `name` and `object` are the model and the label of an inline's row. */
interface Detail {
  name?: string;
  object?: string;
  fields?: string[];
}

/** One item of the list that Django keeps as JSON in `change_message`. */
export type Change = Partial<Record<Kind, Detail>>;

/** Writes one entry for each row. Call it before a deletion, while the rows have their keys. */
export async function log(
  visit: Visit,
  kind: Kind,
  { meta, rows, message = "" }: { meta: ModelMeta; rows: readonly AnyRow[]; message?: string | Change[] },
): Promise<void> {
  const common = {
    userId: visit.user.pk,
    contentTypeId: (await getContentType(meta.model)).id,
    actionFlag: FLAGS[kind],
    changeMessage: typeof message === "string" ? message : JSON.stringify(message),
  };
  const entries = rows.map((row) => ({ ...common, objectId: valueText(row.pk), objectRepr: nameOf(row) }));
  await untyped(LogEntry).objects.bulkCreate(entries);
}

function parseChanges(message: string): Change[] | undefined {
  try {
    const parsed: unknown = JSON.parse(message);
    return Array.isArray(parsed) ? (parsed as Change[]) : undefined;
  } catch {
    return undefined;
  }
}

/** An entry in words. `mayName` says whether the reader may learn the labels of an inline's rows. */
export function describeEntry(entry: LogEntry, mayName: (model: string) => boolean): string {
  const changes = parseChanges(entry.changeMessage);
  if (!changes) return entry.changeMessage || `${entry.display("actionFlag")}.`;
  const subject = ({ name, object }: Detail): string => {
    if (!name) return "";
    return mayName(name) ? ` the ${name} “${object}”` : ` one ${name}`;
  };
  const sentences = changes.flatMap(({ added, changed, deleted }) => {
    if (changed) return `Changed ${inWords(changed.fields ?? [])}${changed.name ? " of" : ""}${subject(changed)}.`;
    if (added) return `Added${subject(added)}.`;
    return deleted ? `Deleted${subject(deleted)}.` : [];
  });
  return sentences.join(" ") || "Saved with no changes.";
}
