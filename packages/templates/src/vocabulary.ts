import { COLLECTION_FILTERS } from "./filters/collections.js";
import { customFilter } from "./filters/custom.js";
import { DATE_FILTERS, TZ_FILTERS } from "./filters/dates.js";
import type { Filter } from "./filters/filter.js";
import { HTML_FILTERS } from "./filters/html.js";
import { I18N_FILTERS, L10N_FILTERS } from "./filters/locale.js";
import { VALUE_FILTERS } from "./filters/values.js";
import { TEXT_FILTERS } from "./filters/text.js";
import type { TemplateLibrary } from "./library.js";
import type { EngineOptions } from "./options.js";
import type { Library, TagParser, Vocabulary } from "./syntax/parser.js";
import { COMPOSITION_TAGS } from "./tags/composition.js";
import { CONTROL_TAGS } from "./tags/control.js";
import { customTag } from "./tags/custom.js";
import { I18N_TAGS } from "./tags/i18n.js";
import { LOOP_TAGS } from "./tags/loops.js";
import { OUTPUT_TAGS } from "./tags/output.js";
import { autoescape, L10N_TAGS, TZ_TAGS } from "./tags/settings.js";
import { STATIC_TAGS, WEB_TAGS } from "./tags/web.js";

function library(tags: Record<string, TagParser>, filters: Record<string, Filter> = {}): Library {
  return { tags: new Map(Object.entries(tags)), filters: new Map(Object.entries(filters)) };
}

function adapt({ tags = {}, filters = {} }: TemplateLibrary): Library {
  return {
    tags: new Map(Object.entries(tags).map(([name, tag]) => [name, customTag(name, tag)])),
    filters: new Map(Object.entries(filters).map(([name, filter]) => [name, customFilter(name, filter)])),
  };
}

/** Django's tags and filters together with an engine's own, which win. */
export function vocabularyFor({ builtins = [], libraries = {} }: EngineOptions): Vocabulary {
  const core = library(
    { ...CONTROL_TAGS, ...LOOP_TAGS, ...COMPOSITION_TAGS, ...OUTPUT_TAGS, ...WEB_TAGS, autoescape },
    { ...TEXT_FILTERS, ...HTML_FILTERS, ...VALUE_FILTERS, ...COLLECTION_FILTERS, ...DATE_FILTERS },
  );
  const always = [core, ...builtins.map(adapt)];
  return {
    builtins: {
      tags: new Map(always.flatMap(({ tags }) => [...tags])),
      filters: new Map(always.flatMap(({ filters }) => [...filters])),
    },
    libraries: new Map([
      ["static", library(STATIC_TAGS)],
      ["tz", library(TZ_TAGS, TZ_FILTERS)],
      ["l10n", library(L10N_TAGS, L10N_FILTERS)],
      ["i18n", library(I18N_TAGS, I18N_FILTERS)],
      ...Object.entries(libraries).map(([name, custom]): [string, Library] => [name, adapt(custom)]),
    ]),
  };
}
