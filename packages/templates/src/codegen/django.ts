import { Eta } from "eta";
import type { Source } from "../errors.js";
import type { Template } from "../runtime/run.js";
import { Parser, type Node, type Vocabulary } from "../syntax/parser.js";
import { Emitter, type EtaNode } from "./emitter.js";

type Functions = Pick<Template, "body" | "blocks" | "partials">;

function generate(parser: Parser, root: Node, out: Emitter): EtaNode[] {
  const table = (kind: "block" | "partial", nodes: ReadonlyMap<string, Node>): string => {
    const entries = [...nodes].map(([name, node]) => {
      out.define(out.functionFor(kind, name), node, kind === "block" ? name : undefined);
      return `[${JSON.stringify(name)}, ${out.functionFor(kind, name)}]`;
    });
    return `new Map([${entries.join(", ")}])`;
  };
  out.define("body", root);
  const result = `return { body, blocks: ${table("block", parser.blocks)}, partials: ${table("partial", parser.partials)} };`;
  const constants = [...out.constants.values()].map((name, index) => `const ${name} = it[${index}];`);
  return [{ t: "e", val: constants.join("\n") }, ...out.nodes, { t: "e", val: result }];
}

/**
 * Compiles Django's language. A plugin hands Eta our nodes in place of its own. The function that Eta builds is run
 * once, with the constants as its data, and returns the generator functions that render.
 */
export function compileDjango(source: Source, vocabulary: Vocabulary, strict: boolean): Template {
  const parser = new Parser(source, vocabulary);
  const root = parser.rest();
  const out = new Emitter(source, strict, parser.assigned);
  const eta = new Eta({ plugins: [{ processTemplate: () => "", processAST: () => generate(parser, root, out) }] });
  const link = eta.compile(source.text);
  const functions = link.call(eta, [...out.constants.keys()]) as unknown as Functions;
  return { source, references: parser.references, ...functions };
}
