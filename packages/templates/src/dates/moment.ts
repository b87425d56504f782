import { isObject, tagOf } from "../values/kinds.js";
import { fractionText, pad } from "./duration.js";
import { offsetAt, offsetsForWall } from "./zones.js";

/** A date, a time or both, as a clock in `zone` shows it. */
export interface Moment {
  kind: "date" | "time" | "dateTime";
  /** Whether it is an instant, rather than a reading of a clock with no zone. */
  aware: boolean;
  /** The clock's reading, in the UTC fields. */
  wall: Date;
  microsecond: number;
  zone: string;
  /** Milliseconds ahead of UTC, if it is aware. */
  offset: number;
}

/** An instant that the `tz` filters have fixed in a zone, so that printing it does not convert it again. */
export class ZonedInstant {
  constructor(
    readonly epochMilliseconds: number,
    readonly timeZoneId: string,
  ) {}
}

type Clock = Partial<
  Record<"year" | "month" | "day" | "hour" | "minute" | "second" | "millisecond" | "microsecond", number>
>;

const PLAIN_KINDS: Record<string, Moment["kind"] | undefined> = {
  "Temporal.PlainDate": "date",
  "Temporal.PlainTime": "time",
  "Temporal.PlainDateTime": "dateTime",
};

export function momentAt(instant: number, zone: string): Moment {
  const offset = offsetAt(zone, instant);
  const microsecond = (((instant % 1000) + 1000) % 1000) * 1000;
  return { kind: "dateTime", aware: true, wall: new Date(instant + offset), microsecond, zone, offset };
}

function plainMoment(kind: Moment["kind"], clock: Clock, zone: string): Moment {
  const { year = 1970, month = 1, day = 1, hour = 0, minute = 0, second = 0, millisecond = 0, microsecond = 0 } = clock;
  const wall = new Date(Date.UTC(1970, 0, 1, hour, minute, second, millisecond));
  wall.setUTCFullYear(year, month - 1, day);
  return { kind, aware: false, wall, microsecond: millisecond * 1000 + microsecond, zone, offset: 0 };
}

/** Reads a Date or a Temporal value. An instant with no zone of its own is shown in `zone`. */
export function toMoment(value: unknown, zone: string): Moment | undefined {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? undefined : momentAt(value.getTime(), zone);
  if (!isObject(value)) return undefined;
  const tag = tagOf(value) ?? "";
  if (value instanceof ZonedInstant || tag === "Temporal.ZonedDateTime" || tag === "Temporal.Instant") {
    const { epochMilliseconds, timeZoneId = zone } = value as Partial<ZonedInstant>;
    return momentAt(Number(epochMilliseconds), timeZoneId);
  }
  const kind = PLAIN_KINDS[tag];
  return kind && plainMoment(kind, value, zone);
}

export function instantOf(moment: Moment): number {
  return moment.wall.getTime() - moment.offset;
}

/** The moment as an instant, taking a plain one to be a reading of its zone's clocks. */
export function anchored(moment: Moment): Moment {
  if (moment.aware) return moment;
  const wall = moment.wall.getTime();
  return { ...moment, aware: true, offset: offsetsForWall(moment.zone, wall)[0] ?? offsetAt(moment.zone, wall) };
}

export function offsetText(offset: number, separator: string): string {
  const minutes = Math.floor(Math.abs(offset) / 60_000);
  return (offset < 0 ? "-" : "+") + pad(Math.floor(minutes / 60)) + separator + pad(minutes % 60);
}

/** Before standard time, an offset had seconds, and without them the text would name another instant. */
export function exactOffsetText(offset: number, separator: string): string {
  const seconds = (Math.abs(offset) / 1000) % 60;
  return offsetText(offset, separator) + (seconds ? separator + pad(seconds) : "");
}

export function isoText({ kind, aware, wall, microsecond, offset }: Moment, separator = "T"): string {
  const [date = "", clock = ""] = wall.toISOString().split("T");
  if (kind === "date") return date;
  const time = clock.slice(0, 8) + fractionText(microsecond);
  return kind === "time" ? time : date + separator + time + (aware ? exactOffsetText(offset, ":") : "");
}
