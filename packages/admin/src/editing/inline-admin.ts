import { type AnyModelForm, InlineFormSet, type SavingFormSet } from "@quintette/forms/model";
import type { AnyQuerySet, AnyRow, ModelMeta } from "@quintette/models";
import type { ModelField } from "@quintette/models/registry";
import { invalidOption } from "../errors.js";
import type { Inline } from "../options/inline.js";
import { checkShape } from "../options/shapes.js";
import type { InlineSpec } from "../options/untyped.js";
import type { Visit } from "../site/visit.js";
import { asQuerySet } from "../values/rows.js";
import { capitalize } from "../values/words.js";
import { Layout } from "./layout.js";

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
  /** The formset for a user who may add rows, and for one who may not. */
  readonly Adding: FormsetClass;
  readonly Editing: FormsetClass;

  constructor(parent: ModelMeta, inline: Inline, takenPrefixes: Set<string>) {
    const { model, options } = { ...inline };
    if (!model?.meta) throw invalidOption("An item is not an inline.", "Write inline(Model, options).");
    checkShape("inline", options);
    [this.meta, this.options] = [model.meta, options];
    const { title, fkName, extra = 1, minNum, maxNum, canDelete = true, exclude = [] } = this.options;
    const limits = { fkName, canDelete, canDeleteExtra: false, maxNum, validateMax: maxNum !== undefined };
    const define = (Form: Layout["Form"], more: object): FormsetClass =>
      InlineFormSet(parent.model, Form, { ...limits, ...more });

    const keys = this.meta.concreteFields.filter(
      ({ relation }) => relation && parent.lineage.includes(relation.target.concrete),
    );
    const key = keys.find(({ name }) => name === (fkName ?? name));
    this.layout = new Layout(this.meta, { ...this.options, exclude: key ? [...exclude, key.name] : exclude });
    // These throw if there is not exactly one such key.
    this.Adding = define(this.layout.Form, { extra, minNum, validateMin: minNum !== undefined });
    this.Editing = define(this.layout.Form, { extra: 0, editOnly: true });
    this.key = key!;
    this.title = title ?? capitalize(this.key.unique ? this.meta.verboseName : this.meta.verboseNamePlural);

    const name = this.key.relation!.opposite.accessor.replace(/\W/g, "") || "inline";
    this.prefix = takenPrefixes.has(name) ? `${name}_${takenPrefixes.size + 1}` : name;
    takenPrefixes.add(this.prefix);
  }

  /** The rows of any parent that the user may reach. The restriction of their own admin holds here too. */
  rows(visit: Visit): AnyQuerySet {
    const [rows, hook] = [visit.rows(this.meta), this.options.queryset];
    return hook ? asQuerySet(hook(rows, visit.context), this.meta, "queryset") : rows;
  }
}
