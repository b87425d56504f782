import { invalidRegex, tokenize } from "./tokens.js";

export interface CompiledRegex {
  regex: RegExp;
  /** The number of each named group. Groups are numbered, not named, because a prefix may repeat a name. */
  groups: Map<string, number>;
}

/** Compiles a Python regular expression into one that means the same in JavaScript. */
export function compileRegex(python: string, extent: "search" | "whole" = "search"): CompiledRegex {
  const groups = new Map<string, number>();
  let count = 0;
  let flags = "u";
  let source = "";
  for (const token of tokenize(python)) {
    if (token.kind === "ignoreCase") flags = "iu";
    if (token.kind === "capture") {
      count += 1;
      if (token.name !== undefined) groups.set(token.name, count);
    }
    if (token.kind === "reference") {
      const number = typeof token.group === "number" ? token.group : groups.get(token.group);
      if (number === undefined) throw invalidRegex(python, `it has no group named "${token.group}"`);
      source += `(?:\\${number})`;
    }
    source += token.source;
  }
  try {
    return { regex: new RegExp(extent === "whole" ? `^(?:${source})$` : source, flags), groups };
  } catch (error) {
    throw invalidRegex(python, (error as Error).message.split(": ").at(-1)!.toLowerCase());
  }
}
