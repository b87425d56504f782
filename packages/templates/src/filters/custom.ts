import { TemplateError } from "../errors.js";
import type { FilterDefinition, FilterFunction } from "../library.js";
import { settle } from "../runtime/lookup.js";
import { isHtml } from "../values/html.js";
import { plainValue } from "../values/numbers.js";
import type { Filter } from "./filter.js";

export function customFilter(name: string, definition: FilterFunction | FilterDefinition): Filter {
  const options: FilterDefinition = typeof definition === "function" ? { filter: definition } : definition;
  const { filter, argument = "optional", isSafe } = options;
  if (typeof filter !== "function") {
    throw new TemplateError("invalid_library", `The filter "${name}" must be a function or { filter }.`);
  }
  return {
    argument,
    keepsSafety: isSafe,
    apply(value, given, { autoescape, timeZone }) {
      const context = { autoescape, timeZone, safe: isHtml(value) };
      const result = settle(filter(plainValue(value) as never, plainValue(given) as never, context));
      if (result instanceof Promise) return result.then(orEmpty);
      return orEmpty(result);
    },
  };
}

function orEmpty(result: unknown): unknown {
  return result === undefined ? "" : result;
}
