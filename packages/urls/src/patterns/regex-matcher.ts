import { compileRegex } from "../regex/compile.js";
import { opensGroup, tokenize } from "../regex/tokens.js";
import type { Matcher } from "./matcher.js";

/** The text that every match starts with. */
function literalStart(python: string): string {
  const [first, ...tokens] = tokenize(python);
  let depth = 0;
  for (const token of tokens) {
    if (opensGroup(token)) depth += 1;
    else if (token.kind === "close") depth -= 1;
    else if (token.kind === "ignoreCase" || (token.kind === "or" && depth === 0)) return "";
  }
  if (first?.kind !== "start") return "";
  let start = "";
  for (const [index, token] of tokens.entries()) {
    if (token.kind !== "literal" || tokens[index + 1]?.kind === "repeat") break;
    start += token.sample;
  }
  return start;
}

/** The matcher of a Python regular expression. */
export function regexMatcher(python: string, isEndpoint: boolean): Matcher {
  const { regex, groups } = compileRegex(python, isEndpoint && python.endsWith("$") ? "whole" : "search");
  return {
    text: python,
    regex: python,
    converters: {},
    shape: literalStart(python),
    shapeIsWhole: false,
    match(path, kwargs, args) {
      const found = regex.exec(path);
      if (!found) return undefined;
      if (groups.size === 0) args.push(...found.slice(1));
      for (const [name, group] of groups) if (found[group] !== undefined) kwargs[name] = found[group];
      return path.slice(found.index + found[0].length);
    },
  };
}
