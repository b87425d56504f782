import type { Emitter } from "../codegen/emitter.js";
import { emitValue } from "../codegen/values.js";
import { choicesFor, locate, TemplateSyntaxError, type Source } from "../errors.js";
import type { Filter } from "../filters/filter.js";
import type { Reference } from "../runtime/run.js";
import { camelCase } from "../values/kinds.js";
import { parseExpression, type Expression } from "./expression.js";
import { tokenize, type Token } from "./lexer.js";
import { Tag } from "./tag.js";

const MAX_NESTING = 100;

/** A parsed piece of a template, which knows the code to write for itself. */
export type Node = (out: Emitter) => void;
export type TagParser = (tag: Tag, parser: Parser) => Node;

/** Tags and filters in the form that the compiler uses. */
export interface Library {
  tags: ReadonlyMap<string, TagParser>;
  filters: ReadonlyMap<string, Filter>;
}

/** What a template may use: `builtins` at once, and `libraries` after `{% load %}`. */
export interface Vocabulary {
  builtins: Library;
  libraries: ReadonlyMap<string, Library>;
}

export const NOTHING: Node = () => undefined;

export class Parser {
  readonly tags: Map<string, TagParser>;
  readonly filters: Map<string, Filter>;
  readonly blocks = new Map<string, Node>();
  readonly partials = new Map<string, Node>();
  readonly references: Reference[] = [];
  /** Names that some tag sets with `as`, and that therefore cannot be resolved while compiling. */
  readonly assigned = new Set<string>();
  /** Whether anything but text came before the tag being parsed. */
  hasCode = false;
  readonly #tokens: Token[];
  #depth = 0;

  constructor(
    readonly source: Source,
    readonly vocabulary: Vocabulary,
  ) {
    this.tags = new Map(vocabulary.builtins.tags);
    this.filters = new Map(vocabulary.builtins.filters);
    this.#tokens = tokenize(source.text).reverse();
  }

  get isNested(): boolean {
    return this.#depth > 0;
  }

  nextToken(): Token | undefined {
    return this.#tokens.pop();
  }

  expression(text: string): Expression {
    return parseExpression(text, (name) => {
      const filter = this.filters.get(name) ?? this.filters.get(camelCase(name));
      if (filter) return filter;
      throw new TemplateSyntaxError(`There is no filter "${name}". ${this.#advice(name, "filters")}`);
    });
  }

  /** Runs a step of parsing, and puts `line` on any error from it. */
  at<T>(line: number, step: () => T): T {
    try {
      return step();
    } catch (error) {
      throw locate(error, this.source, line);
    }
  }

  /** Parses the rest of the template. */
  rest(): Node {
    return this.#sequence([]).body;
  }

  /** Parses what `opener` encloses, up to one of the `ends`. The last of those closes it. */
  until(opener: Tag, ...ends: string[]): { body: Node; end: Tag } {
    if (++this.#depth > MAX_NESTING) throw new TemplateSyntaxError(`Tags are nested more than ${MAX_NESTING} deep.`);
    const { body, end } = this.#sequence(ends);
    this.#depth--;
    if (!end) throw new TemplateSyntaxError(`This "${opener.name}" is never closed. Add {% ${ends.at(-1)} %}.`);
    return { body, end };
  }

  /** Parses what a tag encloses, up to its own end tag. */
  body(opener: Tag): Node {
    return this.until(opener, `end${opener.name}`).body;
  }

  #sequence(ends: readonly string[]): { body: Node; end?: Tag } {
    const nodes: { node: Node; line: number }[] = [];
    const body: Node = (out) => {
      for (const { node, line } of nodes) this.at(line, () => node(out.at(line)));
    };
    for (let token = this.nextToken(); token; token = this.nextToken()) {
      const { kind, content, line } = token;
      if (kind === "comment") continue;
      const tag = kind === "tag" ? new Tag(token, this) : undefined;
      if (tag && ends.includes(tag.name)) return { body, end: tag };
      const parse = (): Node => (tag ? this.#tag(tag, ends) : this.#variable(content));
      nodes.push({ node: kind === "text" ? (out) => out.text(content) : this.at(line, parse), line });
      this.hasCode ||= kind !== "text";
    }
    return { body };
  }

  #variable(content: string): Node {
    if (!content) throw new TemplateSyntaxError("This {{ }} is empty. Put a variable in it.");
    const expression = this.expression(content);
    return (out) => out.print(emitValue(out, expression));
  }

  #tag(tag: Tag, ends: readonly string[]): Node {
    if (!tag.name) throw new TemplateSyntaxError("This {% %} is empty. Put a tag in it.");
    const parse = this.tags.get(tag.name) ?? this.tags.get(camelCase(tag.name));
    if (parse) return parse(tag, this);
    if (/^(end.+|else|elif|empty|plural)$/.test(tag.name)) {
      const expected = ends.length > 0 ? `Expected ${ends.map((end) => `"${end}"`).join(" or ")}.` : "No tag is open.";
      throw new TemplateSyntaxError(`"${tag.name}" does not belong here. ${expected}`);
    }
    throw new TemplateSyntaxError(`There is no tag "${tag.name}". ${this.#advice(tag.name, "tags")}`);
  }

  #advice(name: string, kind: keyof Library): string {
    const home = [...this.vocabulary.libraries].find(
      ([, library]) => library[kind].has(name) || library[kind].has(camelCase(name)),
    );
    return home ? `Add {% load ${home[0]} %} above it.` : choicesFor(name, `Known ${kind}`, this[kind].keys());
  }
}
