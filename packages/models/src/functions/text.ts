import { Value } from "../expressions/references.js";
import { asText } from "../lookups/text.js";
import { sharedType } from "../query/output-type.js";
import { computed } from "../query/term.js";
import { atLeast, type DatabaseFunction, define, type Definition } from "./define.js";

const text = (name: string, definition?: Definition): DatabaseFunction => define(name, { type: "text", ...definition });

/** A function whose second argument is a count or a position. */
function counted(name: string, least: number, definition?: Definition): DatabaseFunction {
  return text(name, {
    arity: 2,
    prepare: ([value, count, ...rest], options) => [
      [value, atLeast(`The second argument of ${name}()`, count, least), ...rest],
      options,
    ],
    ...definition,
  });
}

function pad(name: string): DatabaseFunction {
  return text(name, {
    arity: [2, 3],
    spelling: name.toLowerCase(),
    prepare: ([value, length, fill = Value(" ")], options) => [
      [value, atLeast(`The length of ${name}()`, length, 0), fill],
      options,
    ],
  });
}

export const Chr = text("Chr");
export const Lower = text("Lower");
export const Upper = text("Upper");
export const Trim = text("Trim");
export const LTrim = text("LTrim");
export const RTrim = text("RTrim");
export const Reverse = text("Reverse");
export const Left = counted("Left", 1);
export const Right = counted("Right", 1);
export const Repeat = counted("Repeat", 0);
export const Substr = counted("Substr", 1, { arity: [2, 3] });
export const LPad = pad("LPad");
export const RPad = pad("RPad");
export const MD5 = text("MD5", { spelling: "md5" });
export const SHA1 = text("SHA1", { spelling: "sha1" });
export const SHA224 = text("SHA224", { spelling: "sha224" });
export const SHA256 = text("SHA256", { spelling: "sha256" });
export const SHA384 = text("SHA384", { spelling: "sha384" });
export const SHA512 = text("SHA512", { spelling: "sha512" });
export const Length = define("Length", { type: "integer" });
export const Ord = define("Ord", { type: "integer" });
export const StrIndex = define("StrIndex", { arity: 2, type: "integer" });

export const Replace = text("Replace", {
  arity: [2, 3],
  prepare: ([value, found, replacement = Value("")], options) => [[value, found, replacement], options],
});

/** NULL counts as empty text. */
export const Concat = define("Concat", {
  arity: [2, Infinity],
  resolve(terms, _settings, scope) {
    const texts = terms.map((term) => asText(term, scope));
    const { conflict } = sharedType("Concat()", terms);
    const { field } = texts[0]!;
    return { ...computed(conflict ? undefined : field, texts, scope.compilation.spell("concat", texts)), conflict };
  },
});
