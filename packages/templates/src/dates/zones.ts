import { TemplateError } from "../errors.js";

export const DAY = 86_400_000;

const MAX_CACHED_DAYS = 4096;

interface Zone {
  format: Intl.DateTimeFormat;
  /** The offset at the start of each UTC day that has been asked about. */
  midnights: Map<number, number>;
}

const zones = new Map<string, Zone>();

function zoneNamed(zone: string): Zone {
  // Names are matched in any case, and keying by one keeps the cache as small as the list of zones.
  const key = zone.toLowerCase();
  let known = zones.get(key);
  if (known) return known;
  try {
    known = {
      format: new Intl.DateTimeFormat("en-US", { timeZone: zone, timeZoneName: "longOffset" }),
      midnights: new Map(),
    };
  } catch {
    throw new TemplateError("unknown_time_zone", `There is no time zone "${zone}". Use a name such as "Europe/Paris".`);
  }
  zones.set(key, known);
  return known;
}

export function isZone(zone: string): boolean {
  try {
    return Boolean(checkZone(zone));
  } catch {
    return false;
  }
}

/** Returns the name if it is a time zone's, and throws if not. */
export function checkZone(zone: string): string {
  if (zone !== "UTC") zoneNamed(zone);
  return zone;
}

function askOffset(format: Intl.DateTimeFormat, instant: number): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([-+−])(\d+):(\d+)(?::(\d+))?/.exec(format.format(instant)) ?? [];
  const size = (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * 1000;
  return sign === "+" || size === 0 ? size : -size;
}

/** Milliseconds ahead of UTC. Intl is slow, so it is asked about an instant only on a day when the clocks change. */
export function offsetAt(zone: string, instant: number): number {
  if (zone === "UTC") return 0;
  const { format, midnights } = zoneNamed(zone);
  const atMidnight = (day: number): number => {
    const offset = midnights.get(day) ?? askOffset(format, day * DAY);
    if (midnights.size >= MAX_CACHED_DAYS) midnights.clear();
    midnights.set(day, offset);
    return offset;
  };
  const day = Math.floor(instant / DAY);
  const offset = atMidnight(day);
  return offset === atMidnight(day + 1) ? offset : askOffset(format, instant);
}

/** The offsets at which the zone's clocks show `wall`: two in a repeated hour, none in a skipped one. */
export function offsetsForWall(zone: string, wall: number): number[] {
  const candidates = new Set([offsetAt(zone, wall - DAY), offsetAt(zone, wall + DAY)]);
  return [...candidates].filter((offset) => offsetAt(zone, wall - offset) === offset);
}

/** Whether the clocks were put forward to this offset and will be put back. */
export function isDaylightSaving(zone: string, instant: number): boolean {
  const offset = offsetAt(zone, instant);
  const isLower = (months: number): boolean => offsetAt(zone, instant + months * 30 * DAY) < offset;
  return [-3, -6, -9].some(isLower) && [3, 6, 9].some(isLower);
}
