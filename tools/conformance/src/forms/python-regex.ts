const WORD = "[\\p{L}\\p{N}_]";
const CLASSES: Record<string, string> = { d: "[\\p{Nd}]", w: WORD, s: "[\\p{White_Space}\\x1c-\\x1f]" };
const BOUNDARY = `(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD})`;
const TOKENS = /\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|\(\?P=\w+\)|\(\?P<|\{(?:\d+|\d*,\d*)\}|[\]{}^$.]/gsu;

const literal = (sign: string): string => `\\u{${sign.codePointAt(0)!.toString(16)}}`;

/** Python lets any sign be escaped, and JavaScript's Unicode modes do not. */
function escaped(token: string): string {
  const sign = token.slice(1);
  const members = CLASSES[sign.toLowerCase()];
  if (members) return sign === sign.toLowerCase() ? members : `[^${members}]`;
  return /[a-z\d]/i.test(sign) ? token : literal(sign);
}

function characterClass(token: string): string {
  const [, start, body = ""] = /^(\[\^?)(.*)\]$/s.exec(token)!;
  const members = body.replace(/\\.|^-|-$|[^\w-]/gsu, (each) => (each[0] === "\\" ? escaped(each) : literal(each)));
  return `${start}${members}]`;
}

/** A pattern with Python's meaning. */
export function pythonRegex(pattern: string): RegExp {
  const [, flags = "", body = ""] = /^(?:\(\?([ims]+)\))?(.*)$/s.exec(pattern)!;
  const lines = flags.includes("m");
  const fixed: Record<string, string> = {
    "^": lines ? "(?<![^\\n])" : "^",
    $: lines ? "(?![^\\n])" : "(?=\\n?$)",
    ".": flags.includes("s") ? "." : "[^\\n]",
    "\\A": "^",
    "\\Z": "$",
    "\\b": `(?:${BOUNDARY})`,
    "\\B": `(?!${BOUNDARY})`,
    "(?P<": "(?<",
  };
  const source = body.replace(TOKENS, (token) => {
    if (fixed[token]) return fixed[token];
    if (token.length === 1) return literal(token);
    if (token[0] === "\\") return escaped(token);
    if (token[0] === "[") return characterClass(token);
    return token[0] === "{" ? token.replace("{,", "{0,") : `\\k<${token.slice("(?P=".length, -1)}>`;
  });
  return new RegExp(source, `${flags.replace("m", "")}v`);
}
