import type { Emitter } from "../codegen/emitter.js";
import { emitValue } from "../codegen/values.js";
import { checkZone } from "../dates/zones.js";
import type { Run } from "../runtime/run.js";
import type { Node, TagParser } from "../syntax/parser.js";
import { toText } from "../values/stringify.js";

type Setting = "autoescape" | "localTime" | "timeZone" | "language";

function withSetting(out: Emitter, setting: Setting, value: string, body: Node): void {
  const previous = out.declare(`run.${setting}`);
  out.code(`run.${setting} = ${value};`);
  body(out);
  out.code(`run.${setting} = ${previous};`);
}

function switchTag(setting: Setting, fallback?: "on"): TagParser {
  return (tag, parser) => {
    const isOn = tag.takeSwitch(fallback);
    const body = parser.body(tag);
    return (out) => withSetting(out, setting, String(isOn), body);
  };
}

/** A tag that renders what it encloses with a setting taken from its one argument. */
export function settingTag(setting: Setting, convert: (value: unknown, run: Run) => string): TagParser {
  return (tag, parser) => {
    const value = parser.expression(tag.expect("name", 1)[0] ?? "");
    const body = parser.body(tag);
    return (out) => withSetting(out, setting, out.call(convert, emitValue(out, value), "run"), body);
  };
}

/** A tag of the form `{% get_something as name %}`. */
export function getterTag(read: (run: Run) => unknown, needsName = true): TagParser {
  return (tag) => {
    const target = tag.takeTarget();
    if (tag.bits.length > 0 || (needsName && target === undefined)) throw tag.misuse("as name");
    return (out) => out.deliver(out.call(read, "run"), target);
  };
}

export function defaultZone(run: Run): string {
  return run.page.options.timeZone ?? "UTC";
}

export const autoescape = switchTag("autoescape");

export const TZ_TAGS: Record<string, TagParser> = {
  localtime: switchTag("localTime", "on"),
  timezone: settingTag("timeZone", (zone, run) => (zone === null ? defaultZone(run) : checkZone(toText(zone)))),
  get_current_timezone: getterTag((run) => run.timeZone),
};

export const L10N_TAGS: Record<string, TagParser> = {
  // There is one locale and it has no thousand separators, so on and off look the same.
  localize(tag, parser) {
    tag.takeSwitch("on");
    return parser.body(tag);
  },
};
