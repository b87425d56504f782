import { createHash } from "node:crypto";
import { Temporal } from "@quintette/fields";
import { matchesRegex } from "./query-regex.js";

type SqlFunction = (...args: unknown[]) => unknown;

const DAY = 86_400_000_000n;

/** Like SQL's own functions, it gives NULL when an argument is. */
function strict(body: (...args: string[]) => unknown): SqlFunction {
  return (...args) => (args.includes(null) ? null : body(...args.map(String)));
}

const isTime = (text: string): boolean => text[2] === ":";

/** Microseconds since 1970 of a stored date, or date and time; since midnight of a stored time. */
function parseMoment(text: string): bigint {
  const [whole = "", fraction = ""] = (isTime(text) ? `1970-01-01 ${text}` : text).split(".");
  const milliseconds = Date.parse(whole.length === 10 ? whole : `${whole.replace(" ", "T")}Z`);
  return BigInt(milliseconds) * 1000n + BigInt(fraction.padEnd(6, "0").slice(0, 6));
}

function formatMoment(microseconds: bigint): string {
  const fraction = ((microseconds % 1_000_000n) + 1_000_000n) % 1_000_000n;
  const whole = new Date(Number((microseconds - fraction) / 1000n)).toISOString().slice(0, 19).replace("T", " ");
  return fraction === 0n ? whole : `${whole}.${String(fraction).padStart(6, "0")}`;
}

function shift(moment: string, duration: string): string {
  const shifted = formatMoment(parseMoment(moment) + BigInt(duration));
  if (isTime(moment)) return shifted.slice(11);
  // A date moved by whole days stays a date, or it would no longer compare equal to one as text.
  return moment.length === 10 && BigInt(duration) % DAY === 0n ? shifted.slice(0, 10) : shifted;
}

function toLocal(instant: string, zone: string): string {
  const microseconds = parseMoment(instant);
  const { offsetNanoseconds } = new Temporal.ZonedDateTime(microseconds * 1000n, zone);
  return formatMoment(microseconds + BigInt(offsetNanoseconds / 1000));
}

function fromLocal(local: string, zone: string): string {
  return formatMoment(Temporal.PlainDateTime.from(local).toZonedDateTime(zone).epochNanoseconds / 1000n);
}

function pad(side: "left" | "right"): SqlFunction {
  return strict((text, length, fill) => {
    const kept = [...text].slice(0, Math.max(0, Number(length)));
    const filler = [...fill];
    const missing = filler.length === 0 ? 0 : Number(length) - kept.length;
    const padding = Array.from({ length: missing }, (_, index) => filler[index % filler.length]);
    return (side === "left" ? [...padding, ...kept] : [...kept, ...padding]).join("");
  });
}

function hash(algorithm: string): SqlFunction {
  return strict((text) => createHash(algorithm).update(text).digest("hex"));
}

/** The functions that SQLite lacks. The driver registers them on each connection. */
export const sqliteFunctions: Record<string, SqlFunction> = {
  quintette_to_local: strict(toLocal),
  quintette_from_local: strict(fromLocal),
  quintette_shift: strict(shift),
  quintette_difference: strict((left, right) => parseMoment(left) - parseMoment(right)),
  quintette_regexp: strict((text, pattern, flags) => (matchesRegex(text, pattern, flags) ? 1n : 0n)),
  lpad: pad("left"),
  rpad: pad("right"),
  repeat: strict((text, count) => text.repeat(Math.max(0, Number(count)))),
  reverse: strict((text) => [...text].reverse().join("")),
  md5: hash("md5"),
  sha1: hash("sha1"),
  sha224: hash("sha224"),
  sha256: hash("sha256"),
  sha384: hash("sha384"),
  sha512: hash("sha512"),
};

interface Spread {
  count: number;
  mean: number;
  squares: number;
}

interface SqlAggregate {
  start(): Spread;
  step(state: Spread, value: unknown): Spread;
  inverse(state: Spread, value: unknown): Spread;
  result(state: Spread): number | null;
}

/** Welford's method, which a weight of -1 runs backwards for a moving window. */
function weigh(state: Spread, value: unknown, weight: 1 | -1): Spread {
  if (value === null) return state;
  const count = state.count + weight;
  if (count === 0) return { count, mean: 0, squares: 0 };
  const distance = Number(value) - state.mean;
  const mean = state.mean + (weight * distance) / count;
  return { count, mean, squares: Math.max(0, state.squares + weight * distance * (Number(value) - mean)) };
}

function spread(lostDegrees: 0 | 1, finish: (variance: number) => number): SqlAggregate {
  return {
    start: () => ({ count: 0, mean: 0, squares: 0 }),
    step: (state, value) => weigh(state, value, 1),
    inverse: (state, value) => weigh(state, value, -1),
    result: ({ count, squares }) => (count > lostDegrees ? finish(squares / (count - lostDegrees)) : null),
  };
}

export const sqliteAggregates: Record<string, SqlAggregate> = {
  var_pop: spread(0, Number),
  var_samp: spread(1, Number),
  stddev_pop: spread(0, Math.sqrt),
  stddev_samp: spread(1, Math.sqrt),
};
