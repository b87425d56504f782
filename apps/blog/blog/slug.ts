import { slugify } from "@quintette/fields";

/** A slug in the text's own script. It is empty for text with no letters or digits, such as "🌱". */
export function slugOf(text: string, maxLength: number): string {
  // Normalising can lengthen text: "㍿" becomes four characters.
  return [...slugify(text, { allowUnicode: true })].slice(0, maxLength).join("");
}
