import { tagOf } from "../values/kinds.js";

const MICROSECONDS = {
  weeks: 604_800_000_000n,
  days: 86_400_000_000n,
  hours: 3_600_000_000n,
  minutes: 60_000_000n,
  seconds: 1_000_000n,
  milliseconds: 1000n,
  microseconds: 1n,
};

type Unit = keyof typeof MICROSECONDS;

/** The part of `Temporal.Duration` that templates use. */
export type Duration = Record<Unit, number> & { add(other: Duration): Duration };

export function isDuration(value: unknown): value is Duration {
  return tagOf(value) === "Temporal.Duration";
}

export function microsecondsOf(duration: Duration): bigint {
  const units = Object.keys(MICROSECONDS) as Unit[];
  return units.reduce((sum, unit) => sum + BigInt(duration[unit]) * MICROSECONDS[unit], 0n);
}

/** A duration as Python holds it: whole days, which may be negative, and a rest that never is. */
export function splitDuration(total: bigint): { days: number; seconds: number; microseconds: number } {
  const rest = ((total % MICROSECONDS.days) + MICROSECONDS.days) % MICROSECONDS.days;
  const days = Number((total - rest) / MICROSECONDS.days);
  return { days, seconds: Math.floor(Number(rest) / 1e6), microseconds: Number(rest) % 1e6 };
}

export function pad(value: number, width = 2): string {
  return String(value).padStart(width, "0");
}

export function fractionText(microseconds: number): string {
  return microseconds ? `.${pad(microseconds, 6)}` : "";
}

export function durationText(duration: Duration): string {
  const { days, seconds, microseconds } = splitDuration(microsecondsOf(duration));
  const clock = `${Math.floor(seconds / 3600)}:${pad(Math.floor(seconds / 60) % 60)}:${pad(seconds % 60)}`;
  return (days ? `${days} day${Math.abs(days) === 1 ? "" : "s"}, ` : "") + clock + fractionText(microseconds);
}

/** ISO 8601, as Django writes a duration in JSON. */
export function durationIso(duration: Duration): string {
  const total = microsecondsOf(duration);
  const { days, seconds, microseconds } = splitDuration(total < 0n ? -total : total);
  const clock = `${pad(Math.floor(seconds / 3600))}H${pad(Math.floor(seconds / 60) % 60)}M${pad(seconds % 60)}`;
  return `${total < 0n ? "-" : ""}P${days}DT${clock}${fractionText(microseconds)}S`;
}
