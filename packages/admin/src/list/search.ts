import { type AnyQuerySet, type ModelMeta, Q } from "@quintette/models";
import { unsuitable } from "../errors.js";
import { parseValue } from "../values/keys.js";
import { resolvePath } from "../values/paths.js";
import { filterOnce } from "../values/rows.js";

const MOST_WORDS = 10;
const LONGEST_TERM = 500;
const LOOKUPS: Record<string, string> = { "^": "istartswith", "=": "iexact" };

export interface Search {
  /** The labels of the fields. */
  readonly labels: readonly string[];
  /** The rows in which each word, or phrase in double quotes, is found in some field. */
  apply(rows: AnyQuerySet, term: string): AnyQuerySet;
}

export function wordsOf(term: string): string[] {
  const words = [...term.slice(0, LONGEST_TERM).matchAll(/"([^"]+)"|\S+/g)];
  return words.slice(0, MOST_WORDS).map(([word, phrase]) => phrase ?? word);
}

function compileField(meta: ModelMeta, spec: string): { label: string; many: boolean; match(word: string): object[] } {
  const lookup = LOOKUPS[String(spec)[0]!];
  const { text, label, field, target, many } = resolvePath(meta, lookup ? spec.slice(1) : spec);
  if (!field || target) throw unsuitable(`"${text}" is a relation.`, `Name one of its fields, as in "${text}__name".`);
  const { kind } = field.storage;
  if (kind === "json" || kind === "binary") throw unsuitable(`"${text}" is a ${kind} field.`, "Take it out.");
  const match = (word: string): object[] => {
    if (kind === "varchar" || kind === "text") return [{ [`${text}__${lookup ?? "icontains"}`]: word }];
    const value = parseValue(field, word);
    return value === undefined ? [] : [{ [text]: value }];
  };
  return { label, many, match };
}

export function compileSearch(meta: ModelMeta, specs: readonly string[]): Search | undefined {
  if (specs.length === 0) return undefined;
  const fields = specs.map((spec) => compileField(meta, spec));
  const many = fields.some((field) => field.many);
  const narrow = (rows: AnyQuerySet, word: string): AnyQuerySet => {
    const matches = fields.flatMap((field) => field.match(word));
    return matches.length > 0 ? filterOnce(rows, Q.or(...matches), many) : rows.none();
  };
  return { labels: fields.map(({ label }) => label), apply: (rows, term) => wordsOf(term).reduce(narrow, rows) };
}
