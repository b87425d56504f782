import { currentTimeZone, Temporal } from "@quintette/fields";
import { BadRequest, type MaybePromise } from "@quintette/http";
import type { AnyQuerySet, ModelMeta } from "@quintette/models";
import { invalidOption, unsuitable } from "../errors.js";
import { checkShape } from "../options/shapes.js";
import type { FilterSpec } from "../options/untyped.js";
import type { Visit } from "../site/visit.js";
import { parseValue, valueText } from "../values/keys.js";
import { type FieldPath, resolvePath } from "../values/paths.js";
import { asQuerySet, filterOnce, inStableOrder } from "../values/rows.js";
import { labelFrom, nameOf, shorten } from "../values/words.js";
import { isDated, PERIODS, within } from "./periods.js";

const MOST_CHOICES = 30;
const NONE = "(none)";
/** The list's own keys: search, order and page. */
export const LIST_PARAMS = ["q", "o", "p"];

type Choice = [value: string, label: string];

/** What a filter offers. With `open`, there are too many values to list and one is typed. */
interface Offer {
  choices: Choice[];
  open?: boolean;
}

export interface Filter {
  readonly param: string;
  readonly title: string;
  /** For a relation, the rows that it may offer. */
  readonly targets?: (visit: Visit) => AnyQuerySet;
  offer(visit: Visit, chosen: string): MaybePromise<Offer>;
  /** It gives a function, because a promise of a queryset would run it. */
  narrow(visit: Visit, chosen: string): Promise<(rows: AnyQuerySet) => AnyQuerySet>;
}

/** One kind of filter on a path. `condition` gives `undefined` for a value that it does not take. */
type Kind = Pick<Filter, "targets" | "offer"> & {
  condition(visit: Visit, chosen: string): MaybePromise<object | undefined>;
};

const refuse = (title: string, chosen: string): BadRequest =>
  new BadRequest(`The filter "${title}" has no choice "${shorten(chosen, 100)}". Pick one from its menu.`);

function relatedKind(meta: ModelMeta, { text }: FieldPath, target: ModelMeta): Kind {
  // Only rows that are within reach, and that some row of the list points at.
  const targets = (visit: Visit): AnyQuerySet =>
    inStableOrder(visit.rows(target).filter({ pk__in: visit.rows(meta).orderBy().values(`${text}__pk`) }));
  return {
    targets,
    async offer(visit, chosen) {
      let rows = await targets(visit).slice(0, MOST_CHOICES + 1);
      const open = rows.length > MOST_CHOICES;
      const pk = chosen ? parseValue(target.pk, chosen) : undefined;
      if (open) rows = pk === undefined ? [] : await targets(visit).filter({ pk });
      return { choices: rows.map((row) => [valueText(row.pk), nameOf(row)]), open };
    },
    async condition(visit, chosen) {
      const pk = parseValue(target.pk, chosen);
      if (pk === undefined) return undefined;
      return (await visit.rows(target).filter({ pk }).exists()) ? { [`${text}__pk`]: pk } : { pk__in: [] };
    },
  };
}

function dateKind(path: FieldPath): Kind {
  return {
    offer: () => ({ choices: [...PERIODS].map(([value, [label]]) => [value, label]) }),
    condition(_visit, chosen) {
      const period = PERIODS.get(chosen)?.[1];
      return period && within(path, ...period(Temporal.Now.plainDateISO(currentTimeZone())));
    },
  };
}

function valueKind(meta: ModelMeta, path: FieldPath): Kind {
  const [field, { text }] = [path.field!, path];
  const { kind } = field.storage;
  if (kind === "json" || kind === "binary")
    throw unsuitable(`"${text}" is a ${kind} field.`, "Write a filter of your own.");
  return {
    async offer(visit, chosen) {
      const { flatChoices } = field.field;
      if (flatChoices.length > 0)
        return { choices: flatChoices.map(([value, label]) => [valueText(value ?? ""), label]) };
      if (kind === "boolean") return { choices: Object.entries({ True: "Yes", False: "No" }) };
      const distinct = visit.rows(meta).orderBy(text).valuesList(text, { flat: true }).distinct();
      const values: unknown[] = await distinct.slice(0, MOST_CHOICES + 1);
      const open = values.length > MOST_CHOICES;
      const texts = open ? [chosen] : values.filter((value) => value !== null).map(valueText);
      return { choices: texts.filter((value) => value !== NONE).map((value) => [value, shorten(value, 100)]), open };
    },
    condition(_visit, chosen) {
      const value = parseValue(field, chosen);
      return value === undefined ? undefined : { [text]: value };
    },
  };
}

function pathFilter(meta: ModelMeta, text: string): Filter {
  const path = resolvePath(meta, text);
  const { label: title, target, nullable, many } = path;
  const kind = target ? relatedKind(meta, path, target) : isDated(path) ? dateKind(path) : valueKind(meta, path);
  return {
    param: LIST_PARAMS.includes(text) ? `${text}__exact` : text,
    title,
    targets: kind.targets,
    async offer(visit, chosen) {
      const { choices, open } = await kind.offer(visit, chosen);
      const none: Choice[] = nullable ? [[NONE, "None"]] : [];
      return { choices: [...choices.filter(([value]) => value !== ""), ...none], open };
    },
    async narrow(visit, chosen) {
      const condition =
        nullable && chosen === NONE ? { [`${text}__isnull`]: true } : await kind.condition(visit, chosen);
      if (!condition) throw refuse(title, chosen);
      return (rows) => filterOnce(rows, condition, many);
    },
  };
}

function customFilter(meta: ModelMeta, spec: FilterSpec): Filter {
  checkShape("filter", spec, ["name", "choices", "filter"]);
  const { name, title = labelFrom(name), choices } = spec;
  const labels = async (visit: Visit): Promise<Record<string, string>> =>
    typeof choices === "function" ? choices(visit.context) : choices;
  return {
    param: name,
    title,
    offer: async (visit) => ({ choices: Object.entries(await labels(visit)) }),
    async narrow(visit, chosen) {
      if (!Object.hasOwn(await labels(visit), chosen)) throw refuse(title, chosen);
      return (rows) => asQuerySet(spec.filter(rows, chosen, visit.context), meta, "filter");
    },
  };
}

export function compileFilters(meta: ModelMeta, specs: readonly (string | FilterSpec)[]): Filter[] {
  const filters = specs.map((spec) => (typeof spec === "string" ? pathFilter(meta, spec) : customFilter(meta, spec)));
  const params = [...LIST_PARAMS, ...filters.map(({ param }) => param)];
  const twice = params.find((param, index) => params.indexOf(param) < index);
  if (twice === undefined) return filters;
  throw invalidOption(
    `The name "${twice}" is taken.`,
    `Give each filter its own name, other than ${LIST_PARAMS.join(", ")}.`,
  );
}
