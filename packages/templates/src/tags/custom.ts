import type { Emitter } from "../codegen/emitter.js";
import { emitList, emitRecord } from "../codegen/values.js";
import { TemplateError } from "../errors.js";
import type { BlockTag, InclusionTag, SimpleTag, TagCall, WordedTag } from "../library.js";
import { settle } from "../runtime/lookup.js";
import type { Run } from "../runtime/run.js";
import { Scope } from "../runtime/scope.js";
import { wait, type Steps } from "../runtime/steps.js";
import type { TagParser } from "../syntax/parser.js";
import type { Tag } from "../syntax/tag.js";
import { markSafe } from "../values/html.js";
import type { Dict } from "../values/kinds.js";
import { plainValue } from "../values/numbers.js";

function callFor(run: Run, scope: Scope, args: unknown[], kwargs: Dict): TagCall {
  return {
    args: args.map(plainValue),
    kwargs: Object.fromEntries(Object.entries(kwargs).map(([name, value]) => [name, plainValue(value)])),
    context: { get: (name) => plainValue(scope.get(name)) },
    request: run.page.request,
    autoescape: run.autoescape,
    timeZone: run.timeZone,
  };
}

/** Parses a tag's arguments, and returns what writes the code for its TagCall. */
function parseCall(tag: Tag, words?: readonly string[]): (out: Emitter) => string {
  const { args, kwargs } = tag.takeArguments(words);
  const options = { lazy: true };
  return (out) => out.call(callFor, "run", out.scope, emitList(out, args, options), emitRecord(out, kwargs, options));
}

function simpleTag(render: SimpleTag, words?: readonly string[]): TagParser {
  const invoke = (call: TagCall): unknown => settle(render(call));
  return (tag) => {
    const target = tag.takeTarget();
    const emitCall = parseCall(tag, words);
    return (out) => out.deliver(`${out.awaited(out.call(invoke, emitCall(out)))} ?? ""`, target);
  };
}

function blockTag({ block, endName }: BlockTag): TagParser {
  const invoke = (call: TagCall, content: string): unknown => settle(block({ ...call, content: markSafe(content) }));
  return (tag, parser) => {
    const target = tag.takeTarget();
    const emitCall = parseCall(tag);
    const { body } = parser.until(tag, endName ?? `end${tag.name}`);
    return (out) => {
      const [call, content] = [emitCall(out), out.capture(body)];
      out.deliver(`${out.at(tag.line).awaited(out.call(invoke, call, content))} ?? ""`, target);
    };
  };
}

function inclusionTag({ template, context }: InclusionTag): TagParser {
  function* include(run: Run, scope: Scope, call: TagCall): Steps {
    const data = yield* wait(context(call));
    // The token goes along, since such templates often hold a form. It stays unread until one needs it.
    const token = Scope.of({
      get csrfToken(): unknown {
        return scope.get("csrf_token");
      },
    });
    return yield* run.include(template, "", Scope.of(data, token));
  }
  return (tag, parser) => {
    const emitCall = parseCall(tag);
    if (typeof template === "string") parser.references.push({ kind: "include", name: template, line: tag.line });
    return (out) => out.write(`yield* ${out.call(include, "run", out.scope, emitCall(out))}`);
  };
}

export function customTag(name: string, definition: SimpleTag | WordedTag | BlockTag | InclusionTag): TagParser {
  if (typeof definition === "function") return simpleTag(definition);
  if ("tag" in definition) return simpleTag(definition.tag, definition.words);
  if ("block" in definition) return blockTag(definition);
  if ("template" in definition && "context" in definition) return inclusionTag(definition);
  throw new TemplateError(
    "invalid_library",
    `The tag "${name}" must be a function, { tag, words }, { block } or { template, context }.`,
  );
}
