import { offsetText } from "./moment.js";
import { isDaylightSaving, offsetAt } from "./zones.js";

/**
 * The IANA abbreviations for standard and summer time, by the name that Intl gives a zone, which has no way to ask for
 * them. IANA writes all other zones as numbers.
 */
const ABBREVIATIONS: Record<string, string> = {
  Alaska: "AKST AKDT",
  "American Samoa": "SST",
  Atlantic: "AST ADT",
  "Australian Central": "ACST ACDT",
  "Australian Eastern": "AEST AEDT",
  "Australian Western": "AWST AWDT",
  British: "GMT BST",
  Central: "CST CDT",
  "Central Africa": "CAT",
  "Central European": "CET CEST",
  "Central Indonesia": "WITA",
  Chamorro: "ChST",
  China: "CST CDT",
  "Coordinated Universal": "UTC",
  Cuba: "CST CDT",
  "East Africa": "EAT",
  Eastern: "EST EDT",
  "Eastern European": "EET EEST",
  "Eastern Indonesia": "WIT",
  "Greenwich Mean": "GMT",
  "Hawaii-Aleutian": "HST HDT",
  "Hong Kong": "HKT HKST",
  India: "IST",
  Irish: "GMT IST",
  Israel: "IST IDT",
  Japan: "JST JDT",
  Korean: "KST KDT",
  "Mexican Pacific": "MST MDT",
  Moscow: "MSK MSD",
  Mountain: "MST MDT",
  "New Zealand": "NZST NZDT",
  Newfoundland: "NST NDT",
  Pacific: "PST PDT",
  Pakistan: "PKT PKST",
  Philippine: "PST PDT",
  Samoa: "SST",
  "South Africa": "SAST",
  Taipei: "CST CDT",
  Taiwan: "CST CDT",
  "West Africa": "WAT",
  "Western European": "WET WEST",
  "Western Indonesia": "WIB",
  Yukon: "MST",
};

/** Zones that IANA names differently from the others that Intl groups them with. */
const EXCEPTIONS: [zones: RegExp, names: string | undefined][] = [
  [/^(Africa\/(Casablanca|El_Aaiun)|Asia\/Colombo|Europe\/Minsk|Pacific\/Apia|Antarctica\/(Casey|Troll))$/i, undefined],
  [/^Europe\/(Guernsey|Isle_of_Man|Jersey)$/i, "GMT BST"],
  [/^(Etc\/)?GMT([-+]?0)?$/i, "GMT"],
];

const formats = new Map<string, Intl.DateTimeFormat>();

const SAMPLES = [1971, 1990, 2020].flatMap((year) => [Date.UTC(year, 0, 15), Date.UTC(year, 6, 15)]);

/** Intl has no names before 1970, so an earlier instant borrows that of a later one with the same clocks. */
function namedInstant(zone: string, instant: number): number {
  const isAlike = (sample: number): boolean =>
    offsetAt(zone, sample) === offsetAt(zone, instant) &&
    isDaylightSaving(zone, sample) === isDaylightSaving(zone, instant);
  return instant < 0 ? (SAMPLES.find(isAlike) ?? instant) : instant;
}

/** What a zone is called at an instant: `CEST`, or `+1030` where it has no letters. */
export function abbreviation(zone: string, instant: number): string {
  if (zone === "UTC") return zone;
  const format =
    formats.get(zone.toLowerCase()) ?? new Intl.DateTimeFormat("en-US", { timeZone: zone, timeZoneName: "long" });
  formats.set(zone.toLowerCase(), format);
  const name =
    format.formatToParts(namedInstant(zone, instant)).find((part) => part.type === "timeZoneName")?.value ?? "";
  const exception = EXCEPTIONS.find(([zones]) => zones.test(zone));
  const names = (
    exception ? exception[1] : ABBREVIATIONS[name.replace(/( Standard| Daylight| Summer)? Time$/, "")]
  )?.split(" ");
  return (
    names?.at(isDaylightSaving(zone, instant) ? -1 : 0) ?? offsetText(offsetAt(zone, instant), "").replace(/00$/, "")
  );
}
