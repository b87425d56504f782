import type { ModelChoiceField } from "@quintette/forms/model";
import { Http404, type HttpResponse, JsonResponse } from "@quintette/http";
import type { AnyQuerySet, AnyRow } from "@quintette/models";
import { openEditor } from "../editing/editor.js";
import { relationsIn, restrictChoices } from "../editing/relations.js";
import { compileSearch, wordsOf } from "../list/search.js";
import { isSecret } from "../ready/kinds.js";
import type { ModelAdmin } from "../site/model-admin.js";
import type { Visit } from "../site/visit.js";
import { valueText } from "../values/keys.js";
import { inStableOrder } from "../values/rows.js";
import { nameOf, shorten } from "../values/words.js";

const SHOWN = 20;
const CANDIDATES = 200;

/** The rows that an input may offer, and how it names them. */
interface Offer {
  readonly rows: AnyQuerySet;
  choices(rows: AnyRow[]): Promise<(readonly [unknown, string])[]> | (readonly [unknown, string])[];
}

const missing = (): Http404 => new Http404("This page has no such search box.");

async function filterOffer(visit: Visit, admin: ModelAdmin, param: string): Promise<Offer> {
  await visit.require("view", admin.meta);
  const targets = admin.listFilter().find((filter) => filter.param === param)?.targets;
  if (!targets) throw missing();
  return { rows: targets(visit), choices: (rows) => rows.map((row) => [row.pk, nameOf(row)]) };
}

/** Opens the very form that the input is in, so that a search finds just what saving would accept. */
async function formOffer(visit: Visit, admin: ModelAdmin, query: URLSearchParams): Promise<Offer> {
  const [{ meta }, key, prefix] = [admin, query.get("key"), query.get("inline") ?? ""];
  await visit.require(key === null ? "add" : "change", meta);
  const row = key === null ? undefined : await visit.find(meta, key);
  if (row) await visit.require("change", meta, row);
  const editor = await openEditor(visit, admin, row);
  const inline = editor.inlines.find((each) => each.admin.prefix === prefix);
  if (inline && !inline.canAdd) await visit.require("change", inline.admin.meta);
  const inputs = relationsIn(editor.groups.get(prefix)?.forms ?? []).find(({ name }) => name === query.get("field"));
  if (!inputs) throw missing();
  await restrictChoices(visit, inputs);
  const field: ModelChoiceField = inputs.fields.at(-1)!;
  field.queryset = inStableOrder(field.queryset);
  return {
    rows: field.queryset,
    choices: async (rows) => (await field.loadChoices(rows)).filter(([value]) => value !== ""),
  };
}

/** With no `searchFields`, any short text is searched, and only a match in the label counts: nothing else shows. */
async function findByLabel(offer: Offer, term: string): Promise<(readonly [unknown, string])[]> {
  const { meta } = offer.rows.model;
  const texts = meta.concreteFields.filter(
    (field) => !field.relation && !isSecret(field) && (field.primaryKey || field.storage.kind === "varchar"),
  );
  const rows =
    compileSearch(
      meta,
      texts.map(({ name }) => name),
    )?.apply(offer.rows, term) ?? offer.rows;
  const words = wordsOf(term.toLowerCase());
  const choices = await offer.choices(await rows.slice(0, CANDIDATES));
  return choices.filter(
    ([key, label]) => valueText(key) === term || words.every((word) => label.toLowerCase().includes(word)),
  );
}

export async function autocomplete(visit: Visit, admin: ModelAdmin): Promise<HttpResponse> {
  const { query } = visit.request;
  const [param, term] = [query.get("filter"), query.get("term")?.trim() ?? ""];
  const offer = await (param === null ? formOffer(visit, admin, query) : filterOffer(visit, admin, param));
  const { meta } = offer.rows.model;
  await visit.require("view", meta);
  const search = visit.adminOf(meta)?.searchFields();
  const found = search
    ? await offer.choices(await search.apply(offer.rows, term).slice(0, SHOWN + 1))
    : await findByLabel(offer, term);
  const results = found.slice(0, SHOWN).map(([key, label]) => ({ key: valueText(key), label: shorten(label, 200) }));
  return new JsonResponse({ results, more: found.length > SHOWN });
}
