import { isDuration, microsecondsOf, splitDuration } from "./duration.js";
import { toMoment, type Moment } from "./moment.js";

function clockParts({ wall, microsecond }: Moment): number[] {
  const parts = [wall.getUTCHours(), wall.getUTCMinutes(), wall.getUTCSeconds(), microsecond];
  return parts.slice(0, microsecond ? 4 : wall.getUTCSeconds() ? 3 : 2);
}

function momentRepr(moment: Moment): string {
  const { kind, aware, wall, zone } = moment;
  const date = kind === "time" ? [] : [wall.getUTCFullYear(), wall.getUTCMonth() + 1, wall.getUTCDate()];
  const clock = kind === "date" ? [] : clockParts(moment);
  const tzinfo = zone === "UTC" ? "datetime.timezone.utc" : `zoneinfo.ZoneInfo(key='${zone}')`;
  return `datetime.${kind.toLowerCase()}(${[...date, ...clock].join(", ")}${aware ? `, tzinfo=${tzinfo}` : ""})`;
}

/** A date, a time or a duration as Python writes it inside a list. */
export function timeRepr(value: unknown): string | undefined {
  if (isDuration(value)) {
    const parts = Object.entries(splitDuration(microsecondsOf(value))).filter(([, count]) => count !== 0);
    return `datetime.timedelta(${parts.map((part) => part.join("=")).join(", ") || 0})`;
  }
  const moment = toMoment(value, "UTC");
  return moment && momentRepr(moment);
}
