import {
  Http404,
  HttpError,
  type HttpRequest,
  type HttpResponse,
  HttpResponseNotAllowed,
  HttpResponseRedirect,
} from "@quintette/http";
import type { ViewsOf } from "@quintette/urls";
import type { LoadedSite } from "../site/admin-site.js";
import type { ModelAdmin } from "../site/model-admin.js";
import { renderPage } from "../site/page.js";
import { adminUrl, Visit, withQuery } from "../site/visit.js";
import type { adminUrls } from "../urls.js";
import { changeOwnPassword, isStaff, logIn, logOut, setPassword } from "./account.js";
import { autocomplete } from "./autocomplete.js";
import { deleteView } from "./delete.js";
import { editView } from "./edit.js";
import { fileView } from "./file.js";
import { historyView } from "./history.js";
import { indexView } from "./home.js";
import { exportView, listView } from "./list.js";

type Params = Partial<Record<"app" | "model" | "key", string>>;
type AdminView = (request: HttpRequest, params: Params) => Promise<HttpResponse>;

const READ = ["GET", "HEAD"];
const WRITE = [...READ, "POST"];
const TITLES: Record<number, string> = {
  400: "That request makes no sense",
  403: "Permission denied",
  404: "Not found",
};

function uncached(response: HttpResponse): HttpResponse {
  response.headers.set("cache-control", "no-store");
  return response;
}

function adminAt({ site }: Visit, { app, model }: Params): ModelAdmin {
  for (const [meta, admin] of site.admins) if (meta.appLabel === app && meta.name.toLowerCase() === model) return admin;
  throw new Http404("The admin has no such page.");
}

async function withErrorPage(visit: Visit, view: () => Promise<HttpResponse>): Promise<HttpResponse> {
  try {
    return await view();
  } catch (error) {
    if (!(error instanceof HttpError) || !TITLES[error.status]) throw error;
    const { status, message } = error;
    return renderPage(visit, "error", { title: TITLES[status]!, status, context: { message } });
  }
}

export function viewsOf(load: () => Promise<LoadedSite>): ViewsOf<typeof adminUrls> {
  /** Every view but those that log in and out passes through here. */
  const forStaff =
    (methods: string[], view: (visit: Visit, params: Params) => Promise<HttpResponse>): AdminView =>
    async (request, params) => {
      const user = await request.user;
      if (!user.isAuthenticated || !isStaff(user))
        return uncached(new HttpResponseRedirect(withQuery(adminUrl(request, "login"), { next: request.fullPath })));
      if (!methods.includes(request.method)) return new HttpResponseNotAllowed(methods);
      const visit = new Visit(await load(), request, user);
      return uncached(await withErrorPage(visit, () => view(visit, params)));
    };
  const forModel = (
    methods: string[],
    view: (visit: Visit, admin: ModelAdmin, key: string) => Promise<HttpResponse>,
  ): AdminView => forStaff(methods, (visit, params) => view(visit, adminAt(visit, params), params.key!));

  return {
    login: async (request) => logIn(await load(), request),
    logout: logOut,
    passwordChange: forStaff(WRITE, changeOwnPassword),
    index: forStaff(READ, (visit) => indexView(visit)),
    appIndex: forStaff(READ, (visit, { app }) => indexView(visit, app)),
    list: forModel(WRITE, listView),
    export: forModel(READ, exportView),
    autocomplete: forModel(READ, autocomplete),
    add: forModel(WRITE, (visit, admin) => editView(visit, admin)),
    change: forModel(WRITE, editView),
    delete: forModel(WRITE, deleteView),
    history: forModel(READ, historyView),
    file: forModel(READ, fileView),
    password: forModel(WRITE, setPassword),
  };
}
