import type { AnyRow, ModelMeta } from "@quintette/models";
import type { Member, ModelField } from "@quintette/models/registry";
import { AdminConfigurationError, chooseFrom, invalidOption, unsuitable } from "../errors.js";
import { isSecret } from "../ready/kinds.js";
import { capitalize } from "./words.js";

/** A path of fields and relations, such as `author__name`. */
export interface FieldPath {
  readonly text: string;
  readonly label: string;
  readonly members: readonly Member[];
  /** The field at its end, unless that is the reverse side of a relation. */
  readonly field: ModelField | undefined;
  /** The model at its end, if that is a relation. */
  readonly target: ModelMeta | undefined;
  /** It can give several values for one row. */
  readonly many: boolean;
  readonly nullable: boolean;
}

export function unknownField(meta: ModelMeta, name: string, choices = meta.memberNames): AdminConfigurationError {
  return new AdminConfigurationError(
    "unknown_field",
    `${meta.name} has no field "${name}".`,
    chooseFrom(name, choices),
  );
}

function labelOf(member: Member): string {
  if (!member.reverse) return member.autoCreated && member.auto ? "ID" : member.verboseName;
  return member.many ? member.target.verboseNamePlural : member.target.verboseName;
}

export function resolvePath(meta: ModelMeta, text: string): FieldPath {
  if (typeof text !== "string") throw invalidOption("A field's name is not text.", 'Give a name such as "title".');
  const members: Member[] = [];
  let target: ModelMeta | undefined = meta;
  for (const name of text.split("__")) {
    if (!target) throw unsuitable(`"${text}" goes on past a field that is not a relation.`, `End it before "${name}".`);
    const member: Member | undefined = target.findField(name);
    if (!member) throw unknownField(target, name);
    if (!member.reverse && isSecret(member))
      throw unsuitable(`"${text}" is a password hash, which the admin never shows or searches.`, "Take it out.");
    members.push(member);
    target = member.relation?.target;
  }
  const last = members.at(-1)!;
  return {
    text,
    label: capitalize(members.slice(-2).map(labelOf).join(" ")),
    members,
    field: last.reverse ? undefined : last,
    target,
    many: members.some((member) => member.relation?.many),
    nullable: members.some((member) => (member.reverse ? true : member.null || !member.concrete)),
  };
}

export function singlePath(meta: ModelMeta, text: string): FieldPath {
  const path = resolvePath(meta, text);
  if (!path.many) return path;
  throw unsuitable(
    `"${text}" can have many values for one row.`,
    'Use a function, or { label, expression: Count("…") }.',
  );
}

/** The value at the end of a path, or `null` if a relation on the way leads nowhere. */
export async function readPath(row: AnyRow, { members }: FieldPath): Promise<unknown> {
  let value: unknown = row;
  try {
    for (const member of members) value = await (value as AnyRow | null)?.[member.relation?.accessor ?? member.name];
  } catch (error) {
    if ((error as { code?: unknown }).code !== "does_not_exist") throw error;
    return null;
  }
  return value ?? null;
}
