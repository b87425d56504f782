import { AsyncLocalStorage } from "node:async_hooks";
import { Temporal } from "temporal-polyfill";
import { ValueError } from "../errors/errors.js";

const active = new AsyncLocalStorage<string>();
let defaultZone = "UTC";

function checked(name: string): string {
  if (name === "UTC") return name;
  try {
    return new Temporal.ZonedDateTime(0n, name).timeZoneId;
  } catch (cause) {
    throw new ValueError(`There is no time zone "${name}". Use an IANA name, such as "Europe/Oslo" or "UTC".`, {
      code: "unknown_time_zone",
      cause,
    });
  }
}

/** The zone in which text without an offset is read and dates are taken from instants. */
export function currentTimeZone(): string {
  return active.getStore() ?? defaultZone;
}

/** Sets the current time zone for the whole process. It starts as UTC, whatever `TZ` says. */
export function setDefaultTimeZone(name: string): void {
  defaultZone = checked(name);
}

/**
 * Runs a function, and all that it awaits, in another current time zone.
 *
 * @example
 * withTimeZone("Asia/Tokyo", () => parseDateTime("2026-01-31 09:00")); // midnight UTC
 */
export function withTimeZone<T>(name: string, run: () => T): T {
  return active.run(checked(name), run);
}

/** What the wall clock of the current time zone shows at an instant. */
export function localTime(instant: Date = new Date()): Temporal.ZonedDateTime {
  return Temporal.Instant.fromEpochMilliseconds(instant.getTime()).toZonedDateTimeISO(currentTimeZone());
}
