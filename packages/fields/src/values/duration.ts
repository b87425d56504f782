import { Temporal } from "temporal-polyfill";

export const SECOND = 1_000_000n;
export const MINUTE = 60n * SECOND;
export const HOUR = 60n * MINUTE;
export const DAY = 24n * HOUR;

/** The length of a duration, with days of 24 hours. Months and years have no length, and throw a `RangeError`. */
export function durationToMicroseconds(duration: Temporal.Duration): bigint {
  if (duration.years !== 0 || duration.months !== 0) {
    throw new RangeError(
      `The duration ${duration.toString()} has months or years, whose length varies. Give it in days.`,
    );
  }
  return (
    (BigInt(duration.weeks) * 7n + BigInt(duration.days)) * DAY +
    BigInt(duration.hours) * HOUR +
    BigInt(duration.minutes) * MINUTE +
    BigInt(duration.seconds) * SECOND +
    BigInt(duration.milliseconds) * 1000n +
    BigInt(duration.microseconds) +
    BigInt(duration.nanoseconds) / 1000n
  );
}

/** A balanced duration whose largest unit is the day. */
export function durationFromMicroseconds(microseconds: bigint | number): Temporal.Duration {
  const total = typeof microseconds === "bigint" ? microseconds : BigInt(Math.round(microseconds));
  const part = (unit: bigint, next: bigint): number => Number((total % next) / unit);
  return new Temporal.Duration(
    0,
    0,
    0,
    Number(total / DAY),
    part(HOUR, DAY),
    part(MINUTE, HOUR),
    part(SECOND, MINUTE),
    part(1000n, SECOND),
    part(1n, 1000n),
  );
}

/**
 * Writes a duration as Django does, which `parseDuration` reads back.
 *
 * @example
 * formatDuration(Temporal.Duration.from({ hours: 26 })); // "1 02:00:00"
 */
export function formatDuration(duration: Temporal.Duration): string {
  const total = durationToMicroseconds(duration);
  const clock = ((total % DAY) + DAY) % DAY;
  const days = (total - clock) / DAY;
  const time = [clock / HOUR, (clock % HOUR) / MINUTE, (clock % MINUTE) / SECOND].map((part) =>
    String(part).padStart(2, "0"),
  );
  const fraction = clock % SECOND === 0n ? "" : `.${String(clock % SECOND).padStart(6, "0")}`;
  return `${days === 0n ? "" : `${days} `}${time.join(":")}${fraction}`;
}
