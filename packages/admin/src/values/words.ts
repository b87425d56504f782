import type { ModelMeta } from "@quintette/models";

export const capitalize = (text: string): string => text.replace(/^./u, (initial) => initial.toUpperCase());

/** `wordCount` as `Word count`. */
export const labelFrom = (name: string): string =>
  capitalize(name.replace(/_+|(?<=[\p{Ll}\d])(?=\p{Lu})/gu, " ").toLowerCase());

/** `1 post`, `1,200 posts`. */
export const countOf = (count: number, meta: ModelMeta): string =>
  `${count.toLocaleString("en")} ${count === 1 ? meta.verboseName : meta.verboseNamePlural}`;

/** Cuts by code point, as databases count. */
export function shorten(text: string, length: number): string {
  const signs = [...text.slice(0, 2 * length + 1)];
  return signs.length > length ? `${signs.slice(0, length - 1).join("")}…` : text;
}

/** How a row is named in headings, messages and the history. */
export const nameOf = (row: { toString(): string }): string => shorten(row.toString(), 200) || "(no name)";

export const inWords = (items: readonly string[]): string => new Intl.ListFormat("en-GB").format(items);
