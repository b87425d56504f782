import { emitCondition } from "../codegen/conditions.js";
import { emitBindings } from "../codegen/values.js";
import { choicesFor, TemplateSyntaxError } from "../errors.js";
import { parseCondition, type Condition } from "../syntax/condition.js";
import { NOTHING, type Library, type Node, type Parser, type TagParser } from "../syntax/parser.js";
import type { Tag } from "../syntax/tag.js";
import { camelCase } from "../values/kinds.js";

function ifTag(opener: Tag, parser: Parser): Node {
  const branches: { condition: Condition | undefined; body: Node; line: number }[] = [];
  const conditionOf = (tag: Tag): Condition | undefined => {
    if (tag.name === "if" || tag.name === "elif") return parseCondition(tag.bits, (text) => parser.expression(text));
    if (tag.bits[0] === "if") throw new TemplateSyntaxError("There is no {% else if %}. Write {% elif %}.");
    tag.expect("", 0);
    return undefined;
  };
  for (let tag = opener; ;) {
    const condition = parser.at(tag.line, () => conditionOf(tag));
    if (tag.name === "endif") break;
    const { body, end } = parser.until(opener, ...(condition ? ["elif", "else"] : []), "endif");
    branches.push({ condition, body, line: tag.line });
    tag = end;
  }
  return (out) => {
    const label = out.name();
    out.nest(`${label}:`, () => {
      for (const { condition, body, line } of branches) {
        out.nest(condition ? `if (${emitCondition(out.at(line), condition)})` : "", () => {
          body(out);
          out.code(`break ${label};`);
        });
      }
    });
  };
}

function withTag(tag: Tag, parser: Parser): Node {
  const bindings = tag.takeBindings();
  if (bindings.size === 0 || tag.bits.length > 0) throw tag.misuse("name=value");
  const body = parser.body(tag);
  return (out) => out.withScope(...emitBindings(out, bindings), body);
}

function comment(_: Tag, parser: Parser): Node {
  for (let token = parser.nextToken(); token; token = parser.nextToken()) {
    if (token.kind === "tag" && token.content === "endcomment") return NOTHING;
  }
  throw new TemplateSyntaxError(`This "comment" is never closed. Add {% endcomment %}.`);
}

function load({ bits }: Tag, parser: Parser): Node {
  const { libraries } = parser.vocabulary;
  const find = (name: string): Library => {
    const library = libraries.get(name) ?? libraries.get(camelCase(name));
    if (library) return library;
    throw new TemplateSyntaxError(`There is no library "${name}". ${choicesFor(name, "Libraries", libraries.keys())}`);
  };
  const isSelective = bits.length >= 3 && bits.at(-2) === "from";
  for (const { tags, filters } of (isSelective ? bits.slice(-1) : bits).map(find)) {
    const offered = [...tags.keys(), ...filters.keys()];
    for (const written of isSelective ? bits.slice(0, -2) : offered) {
      const name = offered.includes(written) ? written : camelCase(written);
      const [tag, filter] = [tags.get(name), filters.get(name)];
      if (tag) parser.tags.set(name, tag);
      if (filter) parser.filters.set(name, filter);
      if (!tag && !filter)
        throw new TemplateSyntaxError(`That library has no "${written}". ${choicesFor(name, "It has", offered)}`);
    }
  }
  return NOTHING;
}

export const CONTROL_TAGS: Record<string, TagParser> = {
  if: ifTag,
  with: withTag,
  comment,
  load,
  // The lexer has already turned what it encloses into text.
  verbatim: (tag, parser) => parser.body(tag),
};
