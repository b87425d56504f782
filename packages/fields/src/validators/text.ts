import { builtIn, type BuiltInValidator, failure, type MessageOptions } from "./validator.js";

export function textValidator(
  name: string,
  options: MessageOptions | undefined,
  message: string,
  accepts: (text: string) => boolean,
  code = "invalid",
): BuiltInValidator<string> {
  return builtIn(name, [options], (value: string) => {
    if (!accepts(String(value))) throw failure(options, code, message, { value });
  });
}

/** The text must contain a match, or with `inverseMatch` must not. */
export function regex(
  pattern: RegExp | string,
  options?: MessageOptions & { readonly inverseMatch?: boolean },
): BuiltInValidator<string> {
  const expression = typeof pattern === "string" ? new RegExp(pattern) : pattern;
  // Unlike `test`, `search` keeps no position between calls for a global pattern.
  const accepts = (text: string): boolean => text.search(expression) >= 0 !== (options?.inverseMatch ?? false);
  return builtIn(
    "regex",
    [pattern, options],
    textValidator("regex", options, "This is not in the expected format.", accepts),
  );
}

export function slug(options?: MessageOptions): BuiltInValidator<string> {
  return textValidator("slug", options, "Use only the letters a to z, digits, hyphens and underscores.", (text) =>
    /^[\w-]+$/.test(text),
  );
}

/** A slug in any script. Combining marks are allowed, since many scripts write their vowels with them. */
export function unicodeSlug(options?: MessageOptions): BuiltInValidator<string> {
  const accepts = (text: string): boolean => text !== "" && !/^\p{M}|[^\p{L}\p{N}\p{M}_-]/u.test(text);
  return textValidator("unicodeSlug", options, "Use only letters, digits, hyphens and underscores.", accepts);
}

function isInteger(text: string, allowNegative: boolean): boolean {
  const digits = allowNegative && text.startsWith("-") ? text.slice(1) : text;
  return digits !== "" && !/\P{Nd}/u.test(digits);
}

export function integer(options?: MessageOptions): BuiltInValidator<string> {
  return textValidator("integer", options, "Write a whole number.", (text) => isInteger(text, true));
}

/** Whole numbers with a separator between them, by default a comma. */
export function integerList(
  options?: MessageOptions & { readonly separator?: string; readonly allowNegative?: boolean },
): BuiltInValidator<string> {
  const { separator = ",", allowNegative = false } = options ?? {};
  const message = `Write whole numbers with only “${separator}” between them.`;
  return textValidator("integerList", options, message, (text) =>
    text.split(separator).every((part) => isInteger(part, allowNegative)),
  );
}

export function noNullCharacters(options?: MessageOptions): BuiltInValidator<string> {
  const message = "This text has a null character, which cannot be stored.";
  return textValidator(
    "noNullCharacters",
    options,
    message,
    (text) => !text.includes("\0"),
    "null_characters_not_allowed",
  );
}
