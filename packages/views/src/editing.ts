import type { AnyForm } from "@quintette/forms";
import type { AnyModelFormClass, ModelFormLike } from "@quintette/forms/model";
import {
  type HttpRequest,
  type HttpResponse,
  HttpResponseRedirect,
  HttpUsageError,
  type MaybePromise,
  requireHttpMethods,
  resolveUrl,
  type View,
} from "@quintette/http";
import { type AnyModel, type AnyRow, ProtectedError, RestrictedError } from "@quintette/models";
import { type PageOptions, renderPage } from "./page.js";
import { findRow, type Params, type RowOptions, type Source } from "./source.js";

type Editor = AnyForm & {
  readonly instance: object;
  save(values?: never): Promise<unknown>;
  saveRelated(): Promise<void>;
};
type PerRequest<P, Value> = (request: HttpRequest, params: P) => MaybePromise<Value>;

interface SuccessOptions<Row, P> {
  /** A path, the name of a route without parameters, or a function that gives either. */
  readonly successUrl?: string | ((row: Row, request: HttpRequest, params: P) => MaybePromise<string>);
  /** Runs after the change is saved, such as to add a flash message. */
  readonly onSuccess?: (row: Row, request: HttpRequest, params: P) => unknown;
}

interface FormViewOptions<Form extends Editor, P> extends SuccessOptions<Form["instance"], P> {
  readonly form: ModelFormLike<Form>;
  readonly initial?: PerRequest<P, Readonly<Record<string, unknown>>>;
  /** More for the form's constructor. */
  readonly formInit?: PerRequest<P, object>;
  /** Values that the row gets besides the form's, such as its author. They win over the form's. */
  readonly values?: PerRequest<P, Exclude<Parameters<Form["save"]>[0], undefined>>;
}

export interface CreateViewOptions<Form extends Editor, P>
  extends FormViewOptions<Form, P>, PageOptions<P, undefined> {}

export interface UpdateViewOptions<Form extends Editor, P>
  extends FormViewOptions<Form, P>, PageOptions<P, Form["instance"]>, RowOptions<P> {
  /** The rows that may be edited. The default is all of the form's model. */
  readonly queryset?: Source<Form["instance"], P>;
}

export interface DeleteViewOptions<Row, P>
  extends PageOptions<P, NoInfer<Row>>, RowOptions<P>, SuccessOptions<NoInfer<Row>, P> {
  readonly queryset: Source<Row, P>;
  readonly successUrl: NonNullable<SuccessOptions<NoInfer<Row>, P>["successUrl"]>;
}

const EDITING = ["GET", "POST"];

async function destination<P>(
  { successUrl }: SuccessOptions<never, P>,
  row: AnyRow,
  request: HttpRequest,
  params: P,
): Promise<string> {
  const to = typeof successUrl === "function" ? await successUrl(row as never, request, params) : successUrl;
  return resolveUrl(to ?? (row as AnyRow & { getAbsoluteUrl(): string }));
}

/** Found before anything is saved, since afterwards the visitor would get an error for a change that was made. */
function checkDestination(model: AnyModel, { successUrl }: { successUrl?: unknown }): void {
  if (successUrl !== undefined || typeof model.prototype.getAbsoluteUrl === "function") return;
  const message = `This view has nowhere to go after saving. Give it a successUrl, or give ${model.meta.name} a getAbsoluteUrl().`;
  throw new HttpUsageError("invalid_view", message);
}

function formView<P>(
  given: object,
  find?: (model: AnyModel, request: HttpRequest, params: P) => Promise<AnyRow>,
): View<P> {
  const options = given as FormViewOptions<Editor, P> & PageOptions<P, unknown>;
  const Form = options.form as AnyModelFormClass;
  return requireHttpMethods(EDITING, async (request, params: P): Promise<HttpResponse> => {
    checkDestination(Form.model, options);
    const stored = await find?.(Form.model, request, params);
    const data = request.method === "POST" ? await request.formData() : undefined;
    const values: Record<string, unknown> = (data && (await options.values?.(request, params))) ?? {};
    // On the row from the start, the values take part in the model's own checks.
    const instance = (stored ?? new Form.model()).assign(values);
    const initial = await options.initial?.(request, params);
    const form = new Form({ data, initial, instance, ...(await options.formInit?.(request, params)) });
    const row = await form.trySave(values);
    if (row) {
      await options.onSuccess?.(row, request, params);
      return new HttpResponseRedirect(await destination(options, row, request, params));
    }
    // The form has put its refused values on the row, and the page around it should show what is stored.
    const subject = data && stored ? await find?.(Form.model, request, params) : stored;
    return renderPage(options, request, params, {
      meta: Form.model.meta,
      suffix: "form",
      subject,
      variables: { form },
    });
  });
}

/**
 * A view that shows a model form, saves a new row from it, and redirects.
 *
 * @example
 * const postCreate = createView({ form: PostForm, values: async (request) => ({ author: await authorOf(request) }) });
 */
export function createView<Form extends Editor, P = Params>(options: CreateViewOptions<Form, P>): View<P> {
  return formView(options);
}

/**
 * A view that edits one row through a model form.
 *
 * @example
 * const postUpdate = updateView({ form: PostForm, queryset: Post.objects.filter({ locked: false }) });
 */
export function updateView<Form extends Editor, P = Params>(options: UpdateViewOptions<Form, P>): View<P> {
  return formView<P>(options, (model, request, params) => findRow(options.queryset ?? model, options, request, params));
}

/**
 * A view that asks on GET and deletes on POST or DELETE. When other rows forbid that, it asks again with status 409
 * and those rows as `protectedObjects`.
 *
 * @example
 * const postDelete = deleteView({ queryset: Post, successUrl: "/posts/" });
 */
export function deleteView<Row = AnyRow, P = Params>(options: DeleteViewOptions<Row, P>): View<P> {
  return requireHttpMethods([...EDITING, "DELETE"], async (request, params: P) => {
    const row = await findRow(options.queryset, options, request, params);
    const page = { meta: row.constructor.meta, suffix: "confirm_delete", subject: row as Row } as const;
    if (request.method === "GET" || request.method === "HEAD") return renderPage(options, request, params, page);
    // A deleted row has no key to build an address from.
    const url = await destination(options, row, request, params);
    try {
      await row.delete();
    } catch (error) {
      if (!(error instanceof ProtectedError || error instanceof RestrictedError)) throw error;
      const protectedObjects = error instanceof ProtectedError ? error.protectedObjects : error.restrictedObjects;
      return renderPage(options, request, params, { ...page, variables: { protectedObjects }, status: 409 });
    }
    await options.onSuccess?.(row as Row, request, params);
    return new HttpResponseRedirect(url);
  });
}
