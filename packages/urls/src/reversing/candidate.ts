import { isDeepStrictEqual } from "node:util";
import { type Converter, textOf } from "../patterns/converters.js";
import type { UrlEntry } from "../patterns/entries.js";
import { compileRegex } from "../regex/compile.js";
import { type Outline, outlinesOf } from "../regex/outlines.js";

export type Kwargs = Readonly<Record<string, unknown>>;

interface Form {
  outline: Outline;
  slots: string[];
}

/** One pattern with its prefixes, prepared for writing paths. */
export class Candidate {
  readonly route: string;
  private readonly forms: Form[];
  private readonly check: RegExp;
  private readonly converters: Map<string, Converter>;
  private readonly defaults: Map<string, unknown>;

  /** Only the extra parameters of `own`, the steps inside the innermost namespace, may be repeated to `reverse`. */
  constructor(prefixes: readonly UrlEntry[], own: readonly UrlEntry[]) {
    const matchers = [...prefixes, ...own].map((step) => step.matcher);
    const regex = matchers.map((matcher) => matcher.regex.replace(/^\^/, "")).join("");
    this.route = matchers.map((matcher) => matcher.text).join("");
    this.check = compileRegex(`^${regex}`).regex;
    this.converters = new Map(matchers.flatMap((matcher) => Object.entries(matcher.converters)));
    this.defaults = new Map(own.toReversed().flatMap((step) => Object.entries(step.kwargs ?? {})));
    this.forms = outlinesOf(regex).map((outline) => ({
      outline,
      slots: [...new Set(outline.flatMap((part) => (typeof part === "string" ? [] : part.slot)))],
    }));
  }

  /** The relative, unencoded path for these values, if the pattern takes them. */
  write(args: readonly unknown[], kwargs: Kwargs): string | undefined {
    for (const form of this.forms) {
      const fits = args.length > 0 ? args.length === form.slots.length : this.takes(form, kwargs);
      const path = fits ? this.fill(form, args, kwargs) : undefined;
      if (path !== undefined && this.check.test(path)) return path;
    }
    return undefined;
  }

  private takes({ slots }: Form, kwargs: Kwargs): boolean {
    for (const key in kwargs) {
      if (kwargs[key] === undefined || slots.includes(key)) continue;
      if (!isDeepStrictEqual(kwargs[key], this.defaults.get(key))) return false;
    }
    return true;
  }

  private fill({ outline, slots }: Form, args: readonly unknown[], kwargs: Kwargs): string | undefined {
    let path = "";
    for (const part of outline) {
      const text =
        typeof part === "string"
          ? part
          : this.text(part.slot, args.length > 0 ? args[slots.indexOf(part.slot)] : kwargs[part.slot]);
      if (text === undefined) return undefined;
      path += text;
    }
    return path;
  }

  private text(slot: string, value: unknown = this.defaults.get(slot)): string | undefined {
    if (value === undefined) return undefined;
    const converter = this.converters.get(slot);
    return converter ? converter.toUrl(value) : textOf(value);
  }
}
