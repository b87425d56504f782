/** A constraint of a column or of the table, or a column's default or collation. */
export interface Clause {
  /** Its first keyword, in lower case: `primary`, `null` (also for NOT NULL), `unique`, `references`... */
  readonly kind: string;
  readonly name?: string;
  readonly sql: string;
  /** The names within its first parentheses. */
  readonly mentions: readonly string[];
}

export interface ColumnDefinition {
  readonly name: string;
  readonly type: string;
  readonly clauses: readonly Clause[];
}

/** A CREATE TABLE statement taken apart, so that it can be put together again with only some parts changed. */
export interface TableDefinition {
  readonly columns: readonly ColumnDefinition[];
  readonly constraints: readonly Clause[];
  /** `STRICT` or `WITHOUT ROWID`. */
  readonly options: string;
}

const TOKEN = /--.*|\/\*[^]*?\*\/|"(?:[^"]|"")*"|'(?:[^']|'')*'|`(?:[^`]|``)*`|\[[^\]]*\]|[\w$\u0080-\uffff]+|\s+|[^]/g;
const STARTS = /^(constraint|primary|not|null|unique|check|default|collate|references|generated|as|foreign)$/;
const TABLE_STARTS = /^(constraint|primary|unique|check|foreign)$/i;

function tokensOf(sql: string): string[] {
  return (sql.match(TOKEN) ?? []).map((token) => (/^(--|\/\*)/.test(token) ? " " : token));
}

/** Joins the tokens within each outermost pair of parentheses into one. */
function grouped(sql: string): string[] {
  const groups: string[] = [];
  let depth = 0;
  for (const token of tokensOf(sql)) {
    groups.push(depth > 0 ? groups.pop()! + token : token);
    if (token === "(") depth++;
    else if (token === ")") depth--;
  }
  return groups;
}

function unquote(token: string): string {
  const mark = token[0]!;
  if (mark === "[") return token.slice(1, -1);
  return "\"'`".includes(mark) ? token.slice(1, -1).replaceAll(mark + mark, mark) : token;
}

const isWord = (token: string): boolean => token.trim() !== "";

function toClause(tokens: readonly string[]): Clause {
  const words = tokens.filter(isWord);
  const named = words[0]!.toLowerCase() === "constraint";
  const keyword = words[named ? 2 : 0]?.toLowerCase() ?? "";
  const inside = tokensOf(words.find((word) => word.startsWith("(")) ?? "");
  return {
    kind: { not: "null", foreign: "references", as: "generated" }[keyword] ?? keyword,
    name: named ? unquote(words[1]!) : undefined,
    sql: tokens.join("").trim(),
    mentions: inside.filter((token) => /^["`[\w\u0080-\uffff]/.test(token)).map(unquote),
  };
}

function toColumn(tokens: readonly string[]): ColumnDefinition {
  const start = tokens.findIndex(isWord);
  const parts: string[][] = [[]];
  const rest = tokens.slice(start + 1);
  rest.forEach((token, index) => {
    const seen = parts.at(-1)!.filter(isWord);
    const [word, next] = [token, rest.slice(index + 1).find(isWord)].map((each) => each?.toLowerCase());
    const continues =
      (/^(not|set|default|always)$/i.test(seen.at(-1) ?? "") && !/^set$/i.test(seen.at(-2) ?? "")) ||
      (word === "not" && next === "deferrable") ||
      (seen[0]?.toLowerCase() === "constraint" && seen.length <= 2);
    if (STARTS.test(word!) && !continues) parts.push([]);
    parts.at(-1)!.push(token);
  });
  return { name: unquote(tokens[start]!), type: parts[0]!.join("").trim(), clauses: parts.slice(1).map(toClause) };
}

export function parseClause(sql: string): Clause {
  return toClause(grouped(sql));
}

export function parseDefinition(sql: string): TableDefinition {
  const outer = grouped(sql);
  const body = outer.findIndex((token) => token.startsWith("("));
  const parts: string[][] = [[]];
  for (const token of grouped(outer[body]?.slice(1, -1) ?? "")) {
    if (token === ",") parts.push([]);
    else parts.at(-1)!.push(token);
  }
  const filled = parts.filter((part) => part.some(isWord));
  const isConstraint = (part: string[]): boolean => TABLE_STARTS.test(part.find(isWord)!);
  return {
    columns: filled.filter((part) => !isConstraint(part)).map(toColumn),
    constraints: filled.filter(isConstraint).map(toClause),
    options: outer.slice(body + 1).join(""),
  };
}
