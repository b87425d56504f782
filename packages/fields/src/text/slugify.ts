/** Latin letters that Unicode does not split into a plain letter and an accent. */
const SPELLINGS: Readonly<Record<string, string>> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  đ: "d",
  ð: "d",
  þ: "th",
  ł: "l",
  ħ: "h",
  ı: "i",
};

/**
 * Text as a slug: lower case, with hyphens between words. Accents are dropped, as are other scripts unless
 * `allowUnicode` is set, so the result can be empty.
 *
 * @example
 * slugify("Crème brûlée!"); // "creme-brulee"
 * slugify("Привет, мир", { allowUnicode: true }); // "привет-мир"
 */
export function slugify(text: string, options: { readonly allowUnicode?: boolean } = {}): string {
  // Normalising sorts each run of marks, in quadratic time. No script has runs this long.
  const source = text.replace(/([\p{M}\uff9e\uff9f]{30})[\p{M}\uff9e\uff9f]+/gu, "$1");
  const letters = options.allowUnicode
    ? source
        .normalize("NFKC")
        .toLowerCase()
        .replace(/[^\p{L}\p{N}\p{M}\s_-]|\p{Variation_Selector}/gu, "")
        .replace(/(?<![\p{L}\p{M}])\p{M}+/gu, "")
    : source
        .normalize("NFKD")
        .toLowerCase()
        .replace(/[^\w\s-]/gu, (letter) => SPELLINGS[letter] ?? "");
  const joined = letters.replace(/[\s-]+/g, "-");
  let end = joined.length;
  while (joined[end - 1] === "-" || joined[end - 1] === "_") end--;
  return joined.slice(0, end).replace(/^[-_]+/, "");
}
