import { emitBindings, emitValue } from "../codegen/values.js";
import { choicesFor, TemplateSyntaxError } from "../errors.js";
import { resolveRelative } from "../loading/names.js";
import { constantText, type Expression } from "../syntax/expression.js";
import { NOTHING, type Node, type Parser, type TagParser } from "../syntax/parser.js";
import type { Bindings, Tag } from "../syntax/tag.js";

const json = JSON.stringify;

function takeTemplateName(tag: Tag, parser: Parser, kind: "parent" | "include"): Expression {
  const expression = tag.takeExpression('"template.html"');
  const name = constantText(expression);
  if (name !== undefined)
    parser.references.push({ kind, name: resolveRelative(name, parser.source.name), line: tag.line });
  return expression;
}

function extendsTag(tag: Tag, parser: Parser): Node {
  tag.expect('"template.html"', 1);
  if (parser.hasCode || parser.isNested) {
    throw new TemplateSyntaxError(`"extends" must be the first tag of its template, and can be there only once.`);
  }
  const parent = takeTemplateName(tag, parser, "parent");
  const written = constantText(parent);
  if (written?.startsWith(".") && resolveRelative(written, parser.source.name) === parser.source.name) {
    throw new TemplateSyntaxError(`"${written}" is this template. To extend the one it overrides, use its full name.`);
  }
  parser.hasCode = true;
  // Only the blocks of what follows matter, and the parser collects those.
  parser.rest();
  return (out) => out.write(`yield* run.extend(${emitValue(out, parent)}, ${json(out.source.name)}, ${out.scope})`);
}

/** Parses the body of a block or a partial into `table`. Its end tag may repeat its name. */
function parseNamed(tag: Tag, parser: Parser, name: string, table: Map<string, Node>): void {
  if (table.has(name))
    throw new TemplateSyntaxError(`This template already has a ${tag.name} "${name}". Rename one of them.`);
  table.set(name, NOTHING);
  const { body, end } = parser.until(tag, `end${tag.name}`);
  parser.at(end.line, () => {
    if (end.bits.length > 0 && end.bits.join(" ") !== name) throw end.misuse(name);
  });
  table.set(name, body);
}

function block(tag: Tag, parser: Parser): Node {
  const [name = ""] = tag.expect("name", 1);
  parseNamed(tag, parser, name, parser.blocks);
  return (out) => out.write(`yield* run.block(${json(name)}, ${out.scope}, ${out.functionFor("block", name)})`);
}

function include(tag: Tag, parser: Parser): Node {
  const template = takeTemplateName(tag, parser, "include");
  const onlyFirst = tag.take("only");
  const hasWith = tag.take("with");
  const bindings: Bindings = hasWith ? tag.takeKeywords() : new Map<string, Expression>();
  const only = onlyFirst || tag.take("only");
  if (tag.bits.length > 0 || (hasWith && bindings.size === 0))
    throw tag.misuse('"template.html" [with name=value …] [only]');
  return (out) => {
    const name = emitValue(out, template);
    out.write(
      `yield* run.include(${name}, ${json(out.source.name)}, ${out.newScope(...emitBindings(out, bindings), only)})`,
    );
  };
}

function renderPartial(name: string, parser: Parser): Node {
  return (out) => {
    // A partial may be defined below its use, so this cannot be known while parsing.
    if (!parser.partials.has(name)) {
      throw new TemplateSyntaxError(
        `This template has no partial "${name}". ${choicesFor(name, "Partials", parser.partials.keys())}`,
      );
    }
    const template = `{ source: ${out.constant(out.source)}, body: ${out.functionFor("partial", name)} }`;
    out.write(`yield* run.enter(${template}, ${out.scope})`);
  };
}

function partialdef(tag: Tag, parser: Parser): Node {
  const [name = "", inline] = tag.expect("name [inline]", 1, 2);
  if (inline !== undefined && inline !== "inline") throw tag.misuse("name [inline]");
  parseNamed(tag, parser, name, parser.partials);
  return inline ? (parser.partials.get(name) ?? NOTHING) : NOTHING;
}

export const COMPOSITION_TAGS: Record<string, TagParser> = {
  extends: extendsTag,
  block,
  include,
  partialdef,
  partial: (tag, parser) => renderPartial(tag.expect("name", 1)[0] ?? "", parser),
};
