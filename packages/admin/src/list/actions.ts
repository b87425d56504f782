import { ValidationError } from "@quintette/fields";
import { HttpResponse, HttpResponseRedirect, PermissionDenied } from "@quintette/http";
import type { AnyQuerySet, AnyRow } from "@quintette/models";
import { invalidOption } from "../errors.js";
import { log } from "../history/log.js";
import { checkShape } from "../options/shapes.js";
import type { ActionSpec } from "../options/untyped.js";
import type { ModelAdmin } from "../site/model-admin.js";
import { renderPage } from "../site/page.js";
import { transaction } from "../site/transaction.js";
import type { Visit } from "../site/visit.js";
import { countOf, labelFrom, nameOf } from "../values/words.js";
import { deleteRows } from "../views/delete.js";
import type { ChangeList } from "./change-list.js";
import { csvResponse } from "./csv.js";

const BATCH = 1000;
const NAMED_ROWS = 20;

/** The rows that an action was asked to work on. */
export interface Selection {
  readonly list: ChangeList;
  readonly rows: AnyQuerySet;
  readonly confirmed: boolean;
  /** What a page that asks first must post back, as hidden inputs. */
  readonly inputs: readonly { name: string; value: string }[];
}

export interface Action {
  readonly name: string;
  readonly label: string;
  readonly permission: string;
  run(selection: Selection): HttpResponse | Promise<HttpResponse>;
}

const VERBS = ["view", "change", "delete"] as const;

export async function mayRun(visit: Visit, { meta }: ModelAdmin, { permission }: Action): Promise<boolean> {
  const verb = VERBS.find((each) => each === permission);
  return verb ? visit.may(verb, meta) : visit.user.hasPerm(permission);
}

/** Asks about every row and writes its history. It comes first, since the action may move rows out of the selection. */
async function checkAndLog({ list: { visit, admin }, rows }: Selection, { label, permission }: Action): Promise<void> {
  const { meta } = admin;
  const verb = permission === "delete" ? "delete" : "change";
  const batch: AnyRow[] = [];
  const flush = (): Promise<void> => log(visit, "changed", { meta, rows: batch.splice(0), message: `Ran “${label}”.` });
  for await (const row of rows.orderBy().iterator({ chunkSize: BATCH })) {
    if (!(await visit.mayTouch(verb, meta, row)))
      throw new PermissionDenied(`You do not have permission to ${verb} “${nameOf(row)}”, so nothing was done.`);
    if (batch.push(row) === BATCH) await flush();
  }
  await flush();
}

async function askFirst({ list, rows, inputs }: Selection, title: string, question: string): Promise<HttpResponse> {
  const { meta } = list.admin;
  const names = (await list.sorted([], rows).slice(0, NAMED_ROWS)).map(nameOf);
  const count = await rows.count();
  const context = { question, names, more: count - names.length, selected: countOf(count, meta), inputs };
  return renderPage(list.visit, "confirm", {
    title,
    meta,
    context: { ...context, cancelUrl: list.visit.request.fullPath },
  });
}

async function runCustom(selection: Selection, action: Action, spec: ActionSpec): Promise<HttpResponse> {
  if (spec.confirm && !selection.confirmed) return askFirst(selection, action.label, spec.confirm);
  const { visit, admin } = selection.list;
  const { messages, fullPath } = visit.request;
  try {
    const result = await transaction(admin.meta, async () => {
      if (action.permission !== "view") await checkAndLog(selection, action);
      return spec.run(selection.rows, visit.context);
    });
    if (result instanceof HttpResponse) return result;
    messages.success(typeof result === "string" ? result : `“${action.label}” is done.`);
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    messages.error(error.messages.join(" "));
  }
  return new HttpResponseRedirect(fullPath);
}

function customAction(name: string, spec: ActionSpec): Action {
  checkShape("action", spec, ["run"]);
  const { label = labelFrom(name), permission = "change" } = spec;
  if (!VERBS.some((verb) => verb === permission) && !/^\w+\.\w+$/.test(permission))
    throw invalidOption(
      `"${permission}" is not a permission.`,
      `Use ${VERBS.join(", ")}, or a name such as "app.codename".`,
    );
  const action: Action = { name, label, permission, run: (selection) => runCustom(selection, action, spec) };
  return action;
}

const deleteSelected: Action = {
  name: "deleteSelected",
  label: "Delete",
  permission: "delete",
  run: ({ list: { visit, admin }, rows, confirmed, inputs }) =>
    deleteRows(visit, admin.meta, { load: async () => await rows, confirmed, inputs, backUrl: visit.request.fullPath }),
};

const exportSelected: Action = {
  name: "exportSelected",
  label: "Export as CSV",
  permission: "view",
  run: ({ list, rows }) => csvResponse(list, rows),
};

export function compileActions({ options: { actions = {}, csv } }: ModelAdmin): Action[] {
  const builtIn = csv === false ? [deleteSelected] : [exportSelected, deleteSelected];
  return [
    ...Object.entries(actions).flatMap(([name, spec]) => (spec === false ? [] : customAction(name, spec))),
    ...builtIn.filter(({ name }) => !Object.hasOwn(actions, name)),
  ];
}
