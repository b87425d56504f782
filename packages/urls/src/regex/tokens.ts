import { UrlConfigurationError } from "../errors.js";

/** A piece of a Python regular expression. `source` is its spelling in JavaScript, under the `u` flag. */
export type Token = { source: string } & (
  | { kind: "literal" | "set"; sample: string }
  | { kind: "capture"; name: string | undefined }
  | { kind: "reference"; group: string | number }
  | { kind: "repeat"; min: number }
  | { kind: "start" | "end" | "assertion" | "group" | "lookaround" | "close" | "or" | "ignoreCase" }
);

const WORD = "\\p{L}\\p{N}_";
const SPACE = "\\t-\\r\\x1c-\\x20\\x85\\p{Z}";

/** Python's shorthands cover Unicode. Each has a character that stands for it in a reversed path. */
const SHORTHANDS: Record<string, { members: string; negated: boolean; sample: string }> = {
  d: { members: "\\p{Nd}", negated: false, sample: "0" },
  D: { members: "\\p{Nd}", negated: true, sample: "x" },
  s: { members: SPACE, negated: false, sample: " " },
  S: { members: SPACE, negated: true, sample: "x" },
  w: { members: WORD, negated: false, sample: "x" },
  W: { members: WORD, negated: true, sample: "!" },
};

const BOUNDARY = `(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}])`;
const CONTROLS: Record<string, string> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

const FIXED: [string, Token][] = [
  ["^", { kind: "start", source: "^" }],
  ["\\A", { kind: "start", source: "^" }],
  ["$", { kind: "end", source: "(?=\\n?$)" }],
  ["\\Z", { kind: "assertion", source: "$" }],
  ["\\b", { kind: "assertion", source: `(?=${BOUNDARY})` }],
  ["\\B", { kind: "assertion", source: `(?!${BOUNDARY})` }],
  [".", { kind: "set", source: "[^\\n]", sample: "." }],
  ["|", { kind: "or", source: "|" }],
  [")", { kind: "close", source: ")" }],
  ["(?:", { kind: "group", source: "(?:" }],
  ["(?i)", { kind: "ignoreCase", source: "" }],
  ...["(?=", "(?!", "(?<=", "(?<!"].map((source): [string, Token] => [source, { kind: "lookaround", source }]),
];

function spell(character: string): string {
  return /\w/.test(character) ? character : `\\u{${character.codePointAt(0)!.toString(16)}}`;
}

class Scanner {
  private position = 0;

  constructor(private readonly regex: string) {}

  *tokens(): Generator<Token> {
    while (this.position < this.regex.length) {
      if (!this.take(/\(\?(?:#[^)]*|u)\)/y)) yield this.token();
    }
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.regex);
    if (found) this.position = pattern.lastIndex;
    return found;
  }

  private token(): Token {
    const fixed = FIXED.find(([text]) => this.regex.startsWith(text, this.position));
    if (fixed) {
      this.position += fixed[0].length;
      return fixed[1];
    }
    let found;
    if ((found = this.take(/\((?:\?P?<([^>]+)>|(?!\?))/y))) return { kind: "capture", source: "(", name: found[1] };
    if ((found = this.take(/\(\?P=([^)]+)\)|\\(?![0-7]{3})([1-9]\d?)/y))) {
      return { kind: "reference", source: "", group: found[1] ?? Number(found[2]) };
    }
    if ((found = this.take(/\(\?./y))) throw invalidRegex(this.regex, `"${found[0]}" is not supported`);
    if ((found = this.take(/[*+?]\??/y))) return { kind: "repeat", source: found[0], min: found[0][0] === "+" ? 1 : 0 };
    if ((found = this.take(/\{(?!\})(\d*)((?:,\d*)?\}\??)/y))) {
      const min = Number(found[1]);
      return { kind: "repeat", source: `{${min}${found[2]}`, min };
    }
    if ((found = this.take(/\[(\^?)/y))) return this.set(found[1] === "^");
    const shorthand = this.shorthand();
    if (shorthand) {
      return { kind: "set", source: `[${shorthand.negated ? "^" : ""}${shorthand.members}]`, sample: shorthand.sample };
    }
    const sample = this.character();
    return { kind: "literal", source: spell(sample), sample };
  }

  private shorthand(): (typeof SHORTHANDS)[string] | undefined {
    return SHORTHANDS[this.take(/\\([dsw])/iy)?.[1] ?? ""];
  }

  private character(): string {
    let found;
    if ((found = this.take(/\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8})/y))) {
      return String.fromCodePoint(parseInt(found[0].slice(2), 16));
    }
    if ((found = this.take(/\\([0-7]{1,3})/y))) return String.fromCodePoint(parseInt(found[1]!, 8));
    if ((found = this.take(/\\([abfnrtv])/y))) return CONTROLS[found[1]!]!;
    if ((found = this.take(/\\([^a-zA-Z\d])|([^\\])/uy))) return found[1] ?? found[2]!;
    const rest = this.regex.slice(this.position, this.position + 2);
    throw invalidRegex(this.regex, rest ? `"${rest}" is not a known escape` : 'a "[" is never closed');
  }

  private set(negated: boolean): Token {
    let members = "";
    let sample = negated ? "^" : undefined;
    const complements: string[] = [];
    do {
      const shorthand = this.shorthand();
      const first = shorthand?.sample ?? this.character();
      sample ??= first;
      if (shorthand?.negated) complements.push(`[^${shorthand.members}]`);
      else if (shorthand) members += shorthand.members;
      else members += spell(first) + (this.take(/-(?!\])/y) ? `-${spell(this.character())}` : "");
    } while (!this.take(/\]/y));
    // JavaScript cannot nest a complement in a set, so such a set becomes a look-ahead.
    const source = complements.length
      ? `(?:(?${negated ? "!" : "="}[${members}]|${complements.join("|")})[^])`
      : `[${negated ? "^" : ""}${members}]`;
    return { kind: "set", source, sample };
  }
}

export function invalidRegex(regex: string, reason: string): UrlConfigurationError {
  return new UrlConfigurationError(
    "invalid_regex",
    `Cannot use the regular expression "${regex}": ${reason}. Write it in Python's syntax; a backslash is "\\\\" in a string.`,
  );
}

/** Splits a regular expression in Python's syntax into tokens. */
export function tokenize(regex: string): Token[] {
  return [...new Scanner(regex).tokens()];
}

export function opensGroup(token: Token): boolean {
  return token.kind === "capture" || token.kind === "group" || token.kind === "lookaround";
}
