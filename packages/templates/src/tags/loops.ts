import { emitList, emitValue } from "../codegen/values.js";
import { choicesFor, TemplateSyntaxError } from "../errors.js";
import { ForLoop, loopItems, unpack } from "../runtime/for-loop.js";
import type { Run } from "../runtime/run.js";
import type { Scope } from "../runtime/scope.js";
import type { Node, Parser, TagParser } from "../syntax/parser.js";
import type { Tag } from "../syntax/tag.js";
import { equals } from "../values/compare.js";

const LENIENT = { missing: "null", optional: true } as const;

/** Parses a body, and a second one after `divider` if that is there. */
function twoBodies(tag: Tag, parser: Parser, divider: string): [Node, Node | undefined] {
  const { body, end } = parser.until(tag, divider, `end${tag.name}`);
  if (end.name !== divider) return [body, undefined];
  parser.at(end.line, () => end.expect("", 0));
  return [body, parser.body(tag)];
}

function forTag(tag: Tag, parser: Parser): Node {
  const usage = "item in items [reversed]";
  const bits = [...tag.expect(usage, 3, Infinity)];
  const reversed = bits.at(-1) === "reversed" && bits.pop() !== undefined;
  const [keyword, source = ""] = bits.splice(-2);
  const names = bits.join(" ").split(/ ?, ?/);
  if (keyword !== "in" || names.some((name) => !/^[^ "'|]+$/.test(name))) throw tag.misuse(usage);
  const sequence = parser.expression(source);
  const [body, empty] = twoBodies(tag, parser, "empty");
  return (out) => {
    const items = out.awaited(out.call(loopItems, emitValue(out, sequence, { missing: "null" })));
    const count = out.declare(`${items}.length`);
    const parent = out.slot("forloop") ?? `${out.scope}.get("forloop", "forloop")`;
    const loop = out.declare(`new ${out.constant(ForLoop)}(${count}, ${parent})`);
    out.withScope([...names, "forloop"], [...names.map(() => "undefined"), loop], () => {
      const index = out.name();
      out.nest(`for (let ${index} = 0; ${index} < ${count}; ${index}++)`, () => {
        const item = `${items}[${reversed ? `${count} - 1 - ${index}` : index}]`;
        const values = `${out.scope}.values`;
        out.at(tag.line).code(`${loop}.counter0 = ${index};`);
        out.code(
          names.length > 1 ? `${out.call(unpack, item, String(names.length), values)};` : `${values}[0] = ${item};`,
        );
        body(out);
      });
    });
    if (empty) out.nest(`if (${count} === 0)`, () => out.withScope([], [], empty));
  };
}

/** The cycles of each template so far: by name, and the latest. A cycle's node is also its key in a run's memory. */
const cycles = new WeakMap<Parser, { named: Map<string, Node>; latest: Node }>();

function earlierCycle(parser: Parser, name: string | undefined): Node {
  const known = cycles.get(parser);
  const node = name === undefined ? known?.latest : known?.named.get(name);
  if (node) return node;
  if (name === undefined) throw new TemplateSyntaxError("There is no {% cycle %} above this to reset.");
  const choices = choicesFor(name, "Named cycles", known?.named.keys() ?? []);
  throw new TemplateSyntaxError(`There is no cycle "${name}" above this. ${choices}`);
}

function advance(run: Run, key: object): number {
  const position = Number(run.memory.get(key) ?? 0);
  run.memory.set(key, position + 1);
  return position;
}

function cycle(tag: Tag, parser: Parser): Node {
  const usage = "first second … [as name [silent]]";
  const bits = tag.expect(usage, 1, Infinity);
  if (bits.length === 1) return earlierCycle(parser, bits[0]);
  const canName = bits.length > 3;
  const silent = canName && bits.at(-3) === "as";
  if (silent && bits.pop() !== "silent") throw tag.misuse(usage);
  const target = canName ? tag.takeTarget() : undefined;
  const values = bits.map((bit) => parser.expression(bit));
  const node: Node = (out) => {
    const position = out.declare(`${out.call(advance, "run", out.constant(node))} % ${values.length}`);
    const value = out.declare();
    for (const [index, expression] of values.entries()) {
      out.nest(`if (${position} === ${index})`, () => out.code(`${value} = ${emitValue(out, expression)};`));
    }
    if (target !== undefined) out.code(`${out.scope}.update(${JSON.stringify(target)}, ${value});`);
    if (!silent) out.print(value);
  };
  const named = cycles.get(parser)?.named ?? new Map<string, Node>();
  cycles.set(parser, { named: target === undefined ? named : named.set(target, node), latest: node });
  return node;
}

function resetcycle(tag: Tag, parser: Parser): Node {
  const key = earlierCycle(parser, tag.expect("[name]", 0, 1)[0]);
  return (out) => out.code(`run.memory.delete(${out.constant(key)});`);
}

function hasChanged(run: Run, scope: Scope, key: object, current: unknown): boolean {
  const loop = scope.get("forloop");
  const memory = loop instanceof ForLoop ? ForLoop.memoryOf(loop) : run.memory;
  const previous = memory.get(key);
  memory.set(key, current);
  return !equals(previous, current);
}

function ifchanged(tag: Tag, parser: Parser): Node {
  const watched = tag.bits.map((bit) => parser.expression(bit));
  const [body, otherwise] = twoBodies(tag, parser, "else");
  return (out) => {
    const current = watched.length > 0 ? emitList(out, watched, LENIENT) : out.capture(body);
    const changed = out.declare(out.call(hasChanged, "run", out.scope, out.constant(tag), current));
    out.nest(`if (${changed})`, () => (watched.length > 0 ? body(out) : out.write(current)));
    if (otherwise) out.nest(`if (!${changed})`, () => otherwise(out));
  };
}

/** A pair, so that a loop can unpack it, whose halves also have names. */
type Group = [unknown, unknown[]] & { grouper: unknown; list: unknown[] };

function addToGroups(groups: Group[], grouper: unknown, item: unknown): void {
  const last = groups.at(-1);
  const list = [item];
  if (last && equals(last.grouper, grouper)) last.list.push(item);
  else
    groups.push(
      Object.assign<[unknown, unknown[]], Pick<Group, "grouper" | "list">>([grouper, list], { grouper, list }),
    );
}

function regroup(tag: Tag, parser: Parser): Node {
  const usage = "items by attribute as name";
  const [source = "", by, attribute] = tag.expect(usage, 5);
  const target = tag.takeTarget();
  if (by !== "by" || target === undefined) throw tag.misuse(usage);
  const [sequence, key] = [parser.expression(source), parser.expression(`${target}.${attribute}`)];
  return (out) => {
    const items = out.awaited(out.call(loopItems, emitValue(out, sequence, { missing: "null" })));
    const [groups, item] = [out.declare("[]"), out.name()];
    out.nest(`for (const ${item} of ${items})`, () => {
      out.withScope([target], [item], () => {
        out.code(`${out.call(addToGroups, groups, emitValue(out, key, { missing: "null" }), item)};`);
      });
    });
    out.deliver(groups, target);
  };
}

export const LOOP_TAGS: Record<string, TagParser> = { for: forTag, cycle, resetcycle, ifchanged, regroup };
