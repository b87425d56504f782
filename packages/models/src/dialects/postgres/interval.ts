import { durationFromMicroseconds, durationToMicroseconds, type Temporal } from "@quintette/fields";

const SECOND = 1_000_000n;
const DAY = 86_400n * SECOND;
const INTERVAL =
  /^(?:([+-]?\d+) years? ?)?(?:([+-]?\d+) mons? ?)?(?:([+-]?\d+) days? ?)?(?:([+-]?)(\d+):(\d\d):(\d\d)(?:\.(\d{1,6}))?)?$/;

export function formatInterval(duration: Temporal.Duration): string {
  const total = durationToMicroseconds(duration);
  return `${total / DAY} days ${(total % DAY) / SECOND} seconds ${total % SECOND} microseconds`;
}

/** Reads the default interval style. As in Django's driver, a year is 365 days and a month 30. */
export function parseInterval(text: string): Temporal.Duration {
  const match = INTERVAL.exec(text);
  if (!match) throw new RangeError("it is not an interval");
  const part = (index: number): bigint => BigInt(match[index] ?? 0);
  const days = part(1) * 365n + part(2) * 30n + part(3);
  const time = (part(5) * 3600n + part(6) * 60n + part(7)) * SECOND + BigInt((match[8] ?? "").padEnd(6, "0"));
  return durationFromMicroseconds(days * DAY + (match[4] === "-" ? -time : time));
}
