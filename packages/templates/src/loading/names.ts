import { posix } from "node:path";
import { TemplateSyntaxError } from "../errors.js";

/** Resolves a name that starts with `./` or `../` against the template that uses it. */
export function resolveRelative(name: string, from: string): string {
  if (!name.startsWith("./") && !name.startsWith("../")) return name;
  const resolved = posix.join(posix.dirname(from), name);
  if (resolved.startsWith("../")) {
    throw new TemplateSyntaxError(`From "${from}", the path "${name}" leads out of the template folders.`);
  }
  return resolved;
}
