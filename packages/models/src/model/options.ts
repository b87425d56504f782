import { UsageError } from "../errors.js";
import { didYouMean } from "../meta/names.js";

/** A misspelt option of a write would otherwise be ignored in silence. */
export function refuseUnknownKeys(method: string, options: object, known: readonly string[]): void {
  for (const name in options) {
    if (known.includes(name)) continue;
    throw new UsageError(
      `${method}() has no option "${name}".${didYouMean(name, known)} Options: ${known.join(", ")}.`,
    );
  }
}
