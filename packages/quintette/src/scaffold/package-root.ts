import { createRequire } from "node:module";
import { dirname } from "node:path";

/** The folder of the `quintette` package, whether this runs from its source or from its build. */
export function packageRoot(): string {
  return dirname(createRequire(import.meta.url).resolve("quintette/package.json"));
}
