import { elapsed } from "../dates/elapsed.js";
import { formatMoment, formatTime } from "../dates/format.js";
import { anchored, instantOf, momentAt, toMoment, ZonedInstant, type Moment } from "../dates/moment.js";
import { isZone } from "../dates/zones.js";
import { invalidValue } from "../errors.js";
import type { Run } from "../runtime/run.js";
import { defaultZone } from "../tags/settings.js";
import { isTruthy } from "../values/collections.js";
import { describe } from "../values/kinds.js";
import { toText } from "../values/stringify.js";
import { filter, type Filter, type Filters } from "./filter.js";

function formatter(format: (moment: Moment, format: string) => string, fallback: string): Filter {
  return filter("optional", (value, argument, run) => {
    const moment = toMoment(value, run.displayZone);
    return moment ? format(moment, isTruthy(argument) ? toText(argument) : fallback) : "";
  });
}

function elapsedFilter(name: string, isFuture: boolean): Filter {
  const read = (value: unknown, run: Run): Moment => {
    const moment = toMoment(value, value instanceof Date ? "UTC" : run.timeZone);
    if (!moment || moment.kind === "time") throw invalidValue(`"${name}" needs a date, and got ${describe(value)}.`);
    return moment;
  };
  return filter("optional", (value, argument, run) => {
    if (!isTruthy(value)) return "";
    const moment = read(value, run);
    const given = isTruthy(argument) ? read(argument, run) : undefined;
    if (given && given.aware !== moment.aware) return "";
    const other = given && !given.aware ? given : momentAt(given ? instantOf(given) : Date.now(), moment.zone);
    return isFuture ? elapsed(other.wall, moment.wall) : elapsed(moment.wall, other.wall);
  });
}

function inZone(value: unknown, zone: string, run: Run): unknown {
  const moment = toMoment(value, defaultZone(run));
  return moment?.kind === "dateTime" ? new ZonedInstant(instantOf(anchored(moment)), zone) : "";
}

export const DATE_FILTERS: Filters = {
  date: formatter(formatMoment, "DATE_FORMAT"),
  time: formatter(formatTime, "TIME_FORMAT"),
  timesince: elapsedFilter("timesince", false),
  timeuntil: elapsedFilter("timeuntil", true),
};

export const TZ_FILTERS: Filters = {
  localtime: filter("none", (value, _, run) => inZone(value, run.timeZone, run)),
  timezone: filter("required", (value, zone, run) => (isZone(toText(zone)) ? inZone(value, toText(zone), run) : "")),
  utc: filter("none", (value, _, run) => inZone(value, "UTC", run)),
};
