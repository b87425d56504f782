import { createRequire } from "node:module";
import { DatabaseConfigurationError } from "../database/errors.js";

/** Loads a driver, which is an optional peer. It is synchronous so that SQLite can be. */
export function loadDriver(name: string, range: string, purpose: string): unknown {
  const require = createRequire(import.meta.url);
  try {
    require.resolve(name);
  } catch (cause) {
    const message = `${purpose} needs the package ${name}, which is not installed. Run: npm install ${name}@${range}`;
    throw new DatabaseConfigurationError(message, { code: "driver_missing", cause });
  }
  return require(name);
}
