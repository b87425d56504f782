import { opensGroup, type Token, tokenize } from "./tokens.js";

/** One way to write a path that a pattern matches: fixed text, and slots for the parameters. */
export type Outline = (string | { slot: string })[];

function join(heads: Outline[], tails: Outline[]): Outline[] {
  return heads.flatMap((head) => tails.map((tail) => [...head, ...tail]));
}

function repeat(outlines: Outline[], min: number): Outline[] {
  if (min > 0) return Array<Outline[]>(min).fill(outlines).reduce(join);
  // An optional part is written only for the sake of a parameter inside it.
  const hasSlot = outlines.some((outline) => outline.some((part) => typeof part !== "string"));
  return hasSlot ? [[], ...outlines] : [[]];
}

class OutlineReader {
  hasAlternatives = false;
  private position = 0;
  private unnamed = 0;

  constructor(private readonly tokens: Token[]) {}

  sequence(): Outline[] {
    const items: Outline[][] = [];
    for (let token; (token = this.tokens[this.position++]) && token.kind !== "close";) {
      if (token.kind === "end") this.position = this.tokens.length;
      else if (token.kind === "repeat") items.push(repeat(items.pop() ?? [[]], token.min));
      else items.push(this.item(token));
    }
    return items.reduce(join, [[]]);
  }

  private item(token: Token): Outline[] {
    if (token.kind === "literal" || token.kind === "set") return [[token.sample]];
    if (token.kind === "group") return this.sequence();
    if (token.kind === "or") this.hasAlternatives = true;
    if (opensGroup(token)) this.skipGroup();
    if (token.kind === "capture") return [[{ slot: token.name ?? `_${this.unnamed++}` }]];
    if (token.kind !== "reference") return [[]];
    return [[{ slot: typeof token.group === "string" ? token.group : `_${token.group - 1}` }]];
  }

  private skipGroup(): void {
    for (let depth = 1, token; depth > 0 && (token = this.tokens[this.position++]);) {
      if (opensGroup(token)) depth += 1;
      else if (token.kind === "close") depth -= 1;
    }
  }
}

function mergeText(outline: Outline): Outline {
  const merged: Outline = [];
  for (const part of outline) {
    const last = merged.at(-1);
    if (typeof part === "string" && typeof last === "string") merged[merged.length - 1] = last + part;
    else merged.push(part);
  }
  return merged;
}

/** The ways to reverse a regular expression. A `|` outside every capturing group leaves only the empty path. */
export function outlinesOf(regex: string): Outline[] {
  const reader = new OutlineReader(tokenize(regex));
  const outlines = reader.sequence();
  return reader.hasAlternatives ? [[]] : outlines.map(mergeText);
}
