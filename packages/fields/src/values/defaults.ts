import type { Temporal } from "temporal-polyfill";
import { importable, PACKAGE } from "../field/deconstruct.js";
import { localTime } from "./time-zone.js";

/**
 * Functions for the `default` option that migration files can name.
 *
 * @example
 * fields.uuid({ primaryKey: true, default: defaults.uuid });
 */
export const defaults = {
  now: importable(PACKAGE, "defaults.now", (): Date => new Date()),
  /** Today's date in the current time zone. */
  today: importable(PACKAGE, "defaults.today", (): Temporal.PlainDate => localTime().toPlainDate()),
  /** A random (version 4) UUID. */
  uuid: importable(PACKAGE, "defaults.uuid", (): string => crypto.randomUUID()),
} as const;
