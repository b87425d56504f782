import { ModelUsageError, ValueError } from "../errors.js";
import { Q } from "../expressions/q.js";

import { identity } from "../model/keys.js";
import type { Values } from "../model/model-class.js";
import { rowsWhere } from "../model/read-fields.js";
import { isAnyRow } from "../model/row-state.js";
import type { QuerySet } from "../queryset/queryset.js";
import { type ManyToManyEvent, signals } from "../signals.js";
import { callFunctions } from "../writes/create.js";
import { unstorable } from "../writes/encode.js";
import type { Change } from "./reverse-key.js";
import { assertSameDatabase, kindOf } from "./to-one.js";

export interface LinkOptions {
  /** Values for the other fields of a through model. A function is called for its value. */
  throughDefaults?: Values;
  clear?: boolean;
}

/** Keys by their identity. */
type Keys = Map<unknown, unknown>;

function keysOf({ owner, relation }: Change, items: readonly unknown[]): Keys {
  const { source, target, accessor } = relation;
  const field = relation.through!.target;
  const keys: Keys = new Map();
  for (const item of items) {
    if (target.isRow(item)) assertSameDatabase(owner, item);
    else if (isAnyRow(item) || typeof (item as PromiseLike<0>)?.then === "function") {
      throw new ModelUsageError(
        `${source.name}.${accessor} takes ${target.name} rows or their keys, not ${kindOf(item)}.`,
      );
    }
    const key = field.keyOf(item);
    if (key == null)
      throw new ValueError(`${source.name}.${accessor} was given no key. Save each ${target.name} first.`);
    try {
      keys.set(identity(field, key), field.field.toValue(key));
    } catch (error) {
      throw unstorable(field, error);
    }
  }
  return keys;
}

function isSymmetrical({ relation }: Change): boolean {
  return relation.field.relation!.symmetrical;
}

/** The through model's rows from the owner to `targets`, or `mirrored`, from them to the owner. */
function between({ owner, relation }: Change, targets: unknown, mirrored = false): Values {
  const { source, target } = relation.through!;
  const [near, far] = mirrored ? [target, source] : [source, target];
  return { [near.attname]: source.keyOf(owner), ...(targets !== undefined && { [`${far.name}__in`]: targets }) };
}

function links({ relation, database }: Change, lookups: Values): QuerySet {
  return rowsWhere(relation.through!.meta, database.alias, lookups);
}

/** Runs a change between its two signals, all or nothing. */
function announce(
  change: Change,
  verb: "Add" | "Remove" | "Clear",
  keys: unknown[] | undefined,
  work: () => unknown,
): Promise<void> {
  const { owner: instance, relation, database } = change;
  const { meta } = relation.through!;
  const send = async (action: ManyToManyEvent["action"]): Promise<void> => {
    if (!signals.m2mChanged.hasReceivers(meta)) return;
    const { reverse, target } = relation;
    await signals.m2mChanged.send(meta, {
      instance,
      action,
      reverse,
      keys,
      model: target.model,
      using: database.alias,
    });
  };
  return database.atomic(async () => {
    await send(`pre${verb}`);
    await work();
    await send(`post${verb}`);
  });
}

async function missingKeys(change: Change, keys: Keys, mirrored: boolean): Promise<unknown[]> {
  const { meta, source, target } = change.relation.through!;
  // An automatic table is unique on the pair, so the insert can skip what is there, unless a receiver must be told.
  if (meta.autoCreatedBy && !signals.m2mChanged.hasReceivers(meta)) return [...keys.values()];
  const far = mirrored ? source : target;
  const query = links(change, between(change, [...keys.values()], mirrored)).valuesList(far.attname, { flat: true });
  const present = new Set((await query).map((key) => identity(far, key)));
  return [...keys].filter(([id]) => !present.has(id)).map(([, key]) => key);
}

export async function addLinks(change: Change, items: readonly unknown[], options: LinkOptions): Promise<void> {
  const keys = keysOf(change, items);
  if (keys.size === 0) return;
  const { meta, source, target } = change.relation.through!;
  const extra = await callFunctions(options.throughDefaults ?? {});
  const own = source.keyOf(change.owner);
  const insert = (pairs: unknown[][]): Promise<unknown> =>
    links(change, {}).bulkCreate(
      pairs.map(([from, to]) => ({ ...extra, [source.attname]: from, [target.attname]: to })),
      { ignoreConflicts: meta.autoCreatedBy !== undefined },
    );
  const missing = await missingKeys(change, keys, false);
  await announce(change, "Add", missing, async () => {
    await insert(missing.map((key) => [own, key]));
    if (isSymmetrical(change)) await insert((await missingKeys(change, keys, true)).map((key) => [key, own]));
  });
}

/** Links to rows that the default manager hides are not the manager's to remove. */
async function deleteLinks(change: Change, keys: unknown[] | undefined): Promise<void> {
  const { target, through } = change.relation;
  let targets: unknown = keys;
  if (target.options.managers?.[target.options.defaultManagerName ?? "objects"]) {
    const { attname } = through!.target.targetField;
    const visible = keys ? change.current.filter({ [`${attname}__in`]: keys }) : change.current;
    targets = await visible.valuesList(attname, { flat: true });
  }
  const forward = Q(between(change, targets));
  const condition = isSymmetrical(change) ? forward.or(Q(between(change, targets, true))) : forward;
  await links(change, {}).filter(condition).delete();
}

export async function removeLinks(change: Change, items: readonly unknown[]): Promise<void> {
  const keys = [...keysOf(change, items).values()];
  if (keys.length > 0) await announce(change, "Remove", keys, () => deleteLinks(change, keys));
}

export function clearLinks(change: Change): Promise<void> {
  return announce(change, "Clear", undefined, () => deleteLinks(change, undefined));
}

export async function setLinks(change: Change, items: readonly unknown[], options: LinkOptions): Promise<void> {
  const wanted = keysOf(change, items);
  const { target } = change.relation.through!;
  await change.database.atomic(async () => {
    if (options.clear) {
      await clearLinks(change);
    } else {
      const present = keysOf(change, await change.current.valuesList(target.targetField.attname, { flat: true }));
      const unwanted = [...present].filter(([id]) => !wanted.delete(id)).map(([, key]) => key);
      await removeLinks(change, unwanted);
    }
    await addLinks(change, [...wanted.values()], options);
  });
}
