import { type AnyModelForm, InlineFormSet, type SavingFormSet } from "@quintette/forms/model";
import type { AnyQuerySet, AnyRow, ModelMeta } from "@quintette/models";
import type { ModelField } from "@quintette/models/registry";
import type { Page } from "@quintette/pagination";
import { invalidOption } from "../errors.js";
import type { Inline } from "../options/inline.js";
import { checkShape } from "../options/shapes.js";
import type { InlineSpec } from "../options/untyped.js";
import type { Visit } from "../site/visit.js";
import { asQuerySet } from "../values/rows.js";
import { capitalize, countOf } from "../values/words.js";
import { Layout } from "./layout.js";

const DEFAULT_LIMIT = 50;
/** A request has at most 1,000 fields by default, and a page with more could never be saved. */
const MOST_INPUTS = 750;

export type Formset = SavingFormSet<AnyModelForm>;

interface FormsetClass {
  load(init: {
    instance: AnyRow;
    queryset: AnyQuerySet;
    data?: FormData;
    prefix: string;
    formInit: object;
  }): Promise<Formset>;
}

/** An inline's options, compiled for the model whose page it is on. */
export class InlineAdmin {
  readonly meta: ModelMeta;
  readonly options: InlineSpec;
  readonly title: string;
  readonly layout: Layout;
  /** The foreign key to the parent. */
  readonly key: ModelField;
  readonly prefix: string;
  /** The name of its page number in the query string. */
  readonly pageParam: string;
  readonly #parent: ModelMeta;
  readonly #Adding: FormsetClass;
  readonly #Editing: FormsetClass;

  constructor(parent: ModelMeta, inline: Inline, takenPrefixes: Set<string>) {
    const { model, options } = { ...inline };
    if (!model?.meta) throw invalidOption("An item is not an inline.", "Write inline(Model, options).");
    checkShape("inline", options);
    [this.meta, this.options, this.#parent] = [model.meta, options, parent];
    const { title, fkName, exclude = [] } = this.options;

    const keys = this.meta.concreteFields.filter(
      ({ relation }) => relation && parent.lineage.includes(relation.target.concrete),
    );
    const key = keys.find(({ name }) => name === (fkName ?? name));
    this.layout = new Layout(this.meta, { ...this.options, exclude: key ? [...exclude, key.name] : exclude });
    // These throw if there is not exactly one such key.
    this.#Adding = this.#define(true, this.options);
    this.#Editing = this.#define(false, this.options);
    this.key = key!;
    this.title = title ?? capitalize(this.key.unique ? this.meta.verboseName : this.meta.verboseNamePlural);

    const name = this.key.relation!.opposite.accessor.replace(/\W/g, "") || "inline";
    this.prefix = takenPrefixes.has(name) ? `${name}_${takenPrefixes.size + 1}` : name;
    takenPrefixes.add(this.prefix);
    this.pageParam = `_${this.prefix}_page`;
  }

  /** How many stored rows are on a page that has this many inlines. */
  perPage(inlines: number): number {
    // Each row also sends its key, and may send its box for deleting.
    const inputs = Object.keys(this.layout.Form.baseFields).length + 2;
    return this.options.limit ?? Math.max(1, Math.min(DEFAULT_LIMIT, Math.floor(MOST_INPUTS / inlines / inputs)));
  }

  /** The formset of one page. The rows on other pages count towards `minNum` and `maxNum`. */
  formsetFor(canAdd: boolean, page: Page<unknown> | undefined): FormsetClass {
    if (!page?.hasOtherPages) return canAdd ? this.#Adding : this.#Editing;
    const { minNum, maxNum } = this.options;
    const shown = page.objectList.length;
    const elsewhere = page.paginator.count - shown;
    return this.#define(canAdd, {
      minNum: minNum && Math.max(minNum - elsewhere, 0),
      maxNum: maxNum === undefined ? undefined : Math.max(maxNum - elsewhere, shown),
    });
  }

  /** The rows of any parent that the user may reach. The restriction of their own admin holds here too. */
  rows(visit: Visit): AnyQuerySet {
    const [rows, hook] = [visit.rows(this.meta), this.options.queryset];
    return hook ? asQuerySet(hook(rows, visit.context), this.meta, "queryset") : rows;
  }

  #define(canAdd: boolean, { minNum, maxNum }: Pick<InlineSpec, "minNum" | "maxNum">): FormsetClass {
    const { fkName, extra = 1, canDelete = true, minNum: least = 0, maxNum: most } = this.options;
    const errorMessages = {
      too_few_forms: `There must be at least ${countOf(least, this.meta)}.`,
      ...(most !== undefined && { too_many_forms: `There can be at most ${countOf(most, this.meta)}.` }),
    };
    const common = {
      fkName,
      canDelete,
      canDeleteExtra: false,
      maxNum,
      validateMax: maxNum !== undefined,
      errorMessages,
    };
    const own = canAdd ? { extra, minNum, validateMin: minNum !== undefined } : { extra: 0, editOnly: true };
    return InlineFormSet(this.#parent.model, this.layout.Form, { ...common, ...own });
  }
}
