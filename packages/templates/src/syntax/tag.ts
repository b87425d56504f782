import { TemplateSyntaxError } from "../errors.js";
import { WORD } from "../values/strings.js";
import type { Expression } from "./expression.js";
import { splitBits, type Token } from "./lexer.js";
import type { Parser } from "./parser.js";

export type Bindings = Map<string, Expression>;

const KEYWORD = new RegExp(`^([${WORD}]+)=(.+)$`, "us");

/** One `{% … %}`, whose words are consumed as they are read. */
export class Tag {
  readonly name: string;
  readonly bits: string[];
  readonly content: string;
  readonly line: number;

  constructor(
    token: Token,
    private readonly parser: Parser,
  ) {
    const [name = "", ...bits] = splitBits(token.content);
    this.name = name;
    this.bits = bits;
    this.content = token.content;
    this.line = token.line;
  }

  /** The error for a tag that is not written as `usage` shows. */
  misuse(usage: string): TemplateSyntaxError {
    return new TemplateSyntaxError(`Cannot read {% ${this.content} %}. Write {% ${`${this.name} ${usage}`.trim()} %}.`);
  }

  /** The remaining words, of which there must be from `min` to `max`. */
  expect(usage: string, min: number, max = min): string[] {
    if (this.bits.length < min || this.bits.length > max) throw this.misuse(usage);
    return this.bits;
  }

  /** Takes the next word if it is `word`. */
  take(word: string): boolean {
    return this.bits[0] === word && this.bits.shift() !== undefined;
  }

  takeExpression(usage: string): Expression {
    const bit = this.bits.shift();
    if (bit === undefined) throw this.misuse(usage);
    return this.parser.expression(bit);
  }

  /** Takes a final `as name`. */
  takeTarget(): string | undefined {
    if (this.bits.at(-2) !== "as") return undefined;
    const [, name = ""] = this.bits.splice(-2);
    this.parser.assigned.add(name);
    return name;
  }

  /** Takes `name=value` words for as long as they come. */
  takeKeywords(): Bindings {
    const bindings: Bindings = new Map();
    for (let match; (match = KEYWORD.exec(this.bits[0] ?? "")); this.bits.shift()) {
      bindings.set(match[1] ?? "", this.parser.expression(match[2] ?? ""));
    }
    return bindings;
  }

  /** Takes `name=value` words, or the older `value as name and value as name`. */
  takeBindings(): Bindings {
    const bindings = this.takeKeywords();
    if (bindings.size > 0) return bindings;
    while (this.bits.length >= 3 && this.bits[1] === "as") {
      const [value = "", , name = ""] = this.bits.splice(0, 3);
      bindings.set(name, this.parser.expression(value));
      if (!this.take("and")) break;
    }
    return bindings;
  }

  /** Takes all the remaining words, as positional and named arguments. Each of `words` names the value after it. */
  takeArguments(words: readonly string[] = []): { args: Expression[]; kwargs: Bindings } {
    const args: Expression[] = [];
    const kwargs: Bindings = new Map();
    while (this.bits.length > 0) {
      const word = words.find((each) => this.take(each));
      if (word) kwargs.set(word, this.takeExpression(`${word} value`));
      else if (!KEYWORD.test(this.bits[0] ?? "")) args.push(this.takeExpression(""));
      for (const [name, value] of this.takeKeywords()) kwargs.set(name, value);
    }
    return { args, kwargs };
  }

  /** The only word, which is `on` or `off`. */
  takeSwitch(fallback?: "on"): boolean {
    const [word = fallback] = this.expect("on|off", 0, 1);
    if (word !== "on" && word !== "off") throw this.misuse("on|off");
    return word === "on";
  }
}
