import * as models from "@quintette/models";
import * as functions from "@quintette/models/functions";
import { decodeTagged } from "../tagged.js";
import { type Box, call, isPlainObject, type Query } from "./cases.js";
import { byDjangoName, type Library, makeOutputField } from "./library.js";

type Node = Record<string, unknown>;

/** What the nodes that need the database turn into, found beforehand so that decoding is synchronous. */
type Resolved = Map<unknown, unknown>;

export interface Resolver {
  library: Library;
  build(query: Query): Promise<Box>;
  fetch(model: string, pk: unknown): Promise<unknown>;
}

const OPERATORS: Record<string, string> = { "+": "add", "-": "sub", "*": "mul", "/": "div", "%": "mod", "**": "pow" };
const QUERY_TAGS = ["$query", "$subquery", "$exists"];
const FIELD_MAPS = ["defaults", "createDefaults", "throughDefaults"];

function tagOf(value: unknown): string | undefined {
  return isPlainObject(value) ? Object.keys(value).find((key) => key.startsWith("$")) : undefined;
}

function make(name: string, ...args: unknown[]): unknown {
  return byDjangoName<(...args: unknown[]) => unknown>({ ...models, ...functions }, name)(...args);
}

async function resolve(value: unknown, resolver: Resolver, found: Resolved): Promise<void> {
  if (typeof value !== "object" || value === null) return;
  const node = value as Node;
  const tag = tagOf(node) ?? "";
  if (tag === "$object") found.set(node, await resolver.fetch(node.$object as string, decodeTagged(node.pk)));
  else if (QUERY_TAGS.includes(tag)) found.set(node, (await resolver.build(node[tag] as Query)).value);
  else for (const child of Object.values(node)) await resolve(child, resolver, found);
}

class Decoder {
  constructor(
    private readonly library: Library,
    private readonly found: Resolved,
  ) {}

  /** An argument, where an object with no tag holds keywords. */
  argument(value: unknown): unknown {
    return isPlainObject(value) && !tagOf(value) ? this.#keywords(value) : this.#value(value);
  }

  #keywords(node: Node): Node {
    const decode = (key: string): unknown =>
      FIELD_MAPS.includes(key) ? this.argument(node[key]) : this.#value(node[key]);
    return Object.fromEntries(Object.keys(node).map((key) => [key, decode(key)]));
  }

  /** A value, where an object with no tag is literal JSON. */
  #value(value: unknown): unknown {
    if (Array.isArray(value)) return value.map((item) => this.#value(item));
    const tag = tagOf(value);
    return tag ? this.#node(tag, value as Node) : structuredClone(value);
  }

  #operand(value: unknown): unknown {
    const decoded = this.#value(value);
    const isExpression = typeof decoded === "object" && decoded !== null && "asc" in decoded;
    return isExpression ? decoded : make("Value", decoded);
  }

  #condition(value: unknown): unknown {
    return tagOf(value) ? this.#value(value) : make("Q", this.argument(value));
  }

  #node(tag: string, node: Node): unknown {
    const { [tag]: content, args = [], ...rest } = node;
    const list = (items: unknown): unknown[] => this.#value(items) as unknown[];
    const options = (): Node[] => (Object.keys(rest).length > 0 ? [this.#keywords(rest)] : []);
    switch (tag) {
      case "$object":
      case "$query":
        return this.found.get(node);
      case "$subquery":
      case "$exists":
        return make(tag.slice(1), this.found.get(node), ...options());
      case "$new":
        return new (byDjangoName<new (values: Node) => unknown>(this.library.models, content as string))(
          this.#keywords((rest.fields ?? {}) as Node),
        );
      case "$field":
        return makeOutputField(content as string, rest);
      case "$f":
      case "$outerRef":
      case "$value":
      case "$window":
        return make(tag.slice(1), this.#value(content), ...options());
      case "$wrap":
        return make("ExpressionWrapper", this.#value(content), ...options());
      case "$q":
        return make("Q", this.argument(content));
      case "$not":
        return call(this.#condition(content), "not");
      case "$and":
      case "$or":
      case "$xor":
        return (content as unknown[]).map((item) => this.#condition(item)).reduce((a, b) => call(a, tag.slice(1), b));
      case "$op":
        return (args as unknown[])
          .map((item) => this.#operand(item))
          .reduce((a, b) => call(a, OPERATORS[content as string] ?? (content as string), b));
      case "$fn":
        return make(content as string, ...list(args), ...options());
      case "$case": {
        const branch = ({ when, then }: Node): unknown =>
          make("When", this.#condition(when), { then: this.#value(then) });
        return make("Case", ...(content as Node[]).map(branch), ...options());
      }
      case "$asc":
      case "$desc":
        return call(
          typeof content === "string" ? make("F", content) : this.#value(content),
          tag.slice(1),
          ...options(),
        );
      default:
        return decodeTagged(node);
    }
  }
}

/** Turns a step's arguments into values, expressions, rows and querysets. */
export async function decodeArguments(args: unknown[], resolver: Resolver): Promise<unknown[]> {
  const found: Resolved = new Map();
  await resolve(args, resolver, found);
  const decoder = new Decoder(resolver.library, found);
  return args.map((argument) => decoder.argument(argument));
}
