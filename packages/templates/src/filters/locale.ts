import { invalidValue } from "../errors.js";
import { display, toText } from "../values/stringify.js";
import { filter, type Filters } from "./filter.js";

const RIGHT_TO_LEFT = /^(ar|ckb|fa|he|ug|ur)(-|$)/i;

interface LanguageInfo {
  code: string;
  name: string;
  name_local: string;
  name_translated: string;
  bidi: boolean;
}

export function languageInfo(value: unknown): LanguageInfo {
  const code = toText(value);
  if (!/^[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2})?$/i.test(code))
    throw invalidValue(`A language code looks like "de" or "pt-br".`);
  const nameIn = (language: string): string => new Intl.DisplayNames([language], { type: "language" }).of(code) ?? code;
  return {
    code,
    name: nameIn("en"),
    name_local: nameIn(code),
    name_translated: nameIn("en"),
    bidi: RIGHT_TO_LEFT.test(code),
  };
}

export const I18N_FILTERS: Filters = {
  language_bidi: filter("none", (code) => languageInfo(code).bidi),
  language_name: filter("none", (code) => languageInfo(code).name),
  language_name_local: filter("none", (code) => languageInfo(code).name_local),
  language_name_translated: filter("none", (code) => languageInfo(code).name_translated),
};

export const L10N_FILTERS: Filters = {
  localize: filter("none", (value) => display(value, "UTC")),
  unlocalize: filter("none", (value) => display(value, "UTC")),
};
