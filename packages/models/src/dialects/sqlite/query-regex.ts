const WORD = String.raw`\p{L}\p{N}_`;
const BOUNDARY = `(?:(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}]))`;
const IN_CLASS: Record<string, string> = { w: WORD, d: String.raw`\p{Nd}` };
const OUTSIDE_CLASS: Record<string, string> = {
  w: `[${WORD}]`,
  W: `[^${WORD}]`,
  d: String.raw`\p{Nd}`,
  D: String.raw`\P{Nd}`,
  b: BOUNDARY,
  B: `(?!${BOUNDARY})`,
  A: "(?<![^])",
  Z: "(?![^])",
};

function translate(pattern: string): string {
  let inClass = false;
  return pattern.replace(/\\(.)|\(\?P<|[[\]]/gsu, (token, escaped?: string) => {
    if (escaped === undefined) {
      if (token === "(?P<") return inClass ? token : "(?<";
      inClass = token === "[";
      return token;
    }
    // Unicode mode refuses needless escapes, such as `\-`, which other databases accept.
    if (!/[a-z\d]/i.test(escaped)) return `\\u{${escaped.codePointAt(0)!.toString(16)}}`;
    return (inClass ? IN_CLASS : OUTSIDE_CLASS)[escaped] ?? token;
  });
}

function compile(pattern: string, given: string): RegExp {
  const [prefix = "", inline = ""] = /^\(\?([ims]+)\)/.exec(pattern) ?? [];
  const flags = [...new Set(given + inline)].join("");
  const body = pattern.slice(prefix.length);
  try {
    return new RegExp(translate(body), `${flags}u`);
  } catch {
    // Unicode mode also refuses a brace or a bracket that stands alone.
    return new RegExp(body, flags);
  }
}

let last: { pattern: string; flags: string; regex: RegExp } | undefined;

/** Reads a pattern as the other databases and Django do: `\w` covers every alphabet, and `(?i)`, `\A` and `\Z` work. */
export function matchesRegex(text: string, pattern: string, flags: string): boolean {
  if (last?.pattern !== pattern || last.flags !== flags) last = { pattern, flags, regex: compile(pattern, flags) };
  return last.regex.test(text);
}
