import { type AuthUser, permissionName } from "@quintette/auth";
import { Http404, type HttpRequest, PermissionDenied } from "@quintette/http";
import type { AnyQuerySet, AnyRow, ModelMeta } from "@quintette/models";
import { manager } from "@quintette/models/registry";
import { reverseName } from "@quintette/urls";
import type { AdminContext } from "../options/options.js";
import { Privileges } from "../ready/privileges.js";
import { quoteKey, unquoteKey } from "../values/keys.js";
import { asQuerySet } from "../values/rows.js";
import type { LoadedSite } from "./admin-site.js";
import type { ModelAdmin } from "./model-admin.js";

export type Verb = "view" | "add" | "change" | "delete";
type Query = Record<string, string | undefined>;

export function withQuery(path: string, query: Query): string {
  const given = Object.entries(query).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return given.length > 0 ? `${path}?${new URLSearchParams(given).toString()}` : path;
}

/** A route of the admin that is answering the request, under whatever namespace it is included. */
export function adminUrl(request: HttpRequest, name: string, kwargs: Record<string, string> = {}): string {
  return reverseName([...request.resolverMatch!.namespaces, name].join(":"), { kwargs });
}

/** One request by a member of staff. Every question about what they may see or do is answered here. */
export class Visit {
  readonly context: AdminContext;
  readonly privileges: Privileges;

  constructor(
    readonly site: LoadedSite,
    readonly request: HttpRequest,
    readonly user: AuthUser,
  ) {
    this.context = { request, user };
    this.privileges = new Privileges(user);
  }

  adminOf(meta: ModelMeta): ModelAdmin | undefined {
    return this.site.admins.get(meta);
  }

  /** Given a row, it also asks the hooks and the rules on privileges about that row. */
  async may(verb: Verb, meta: ModelMeta, row?: AnyRow): Promise<boolean> {
    const granted = await this.user.hasPerm(permissionName(meta.model, verb));
    if (verb === "view") return granted || this.user.hasPerm(permissionName(meta.model, "change"));
    if (!granted || this.privileges.forbids(meta)) return false;
    if (verb !== "add") return !row || this.mayTouch(verb, meta, row);
    const canAdd = this.adminOf(meta)?.options.canAdd;
    return !canAdd || canAdd(this.context);
  }

  /** The rules for one row, without the permission for its model. */
  async mayTouch(verb: "change" | "delete", meta: ModelMeta, row: AnyRow): Promise<boolean> {
    const hook = this.adminOf(meta)?.options[verb === "change" ? "canChange" : "canDelete"];
    return (!hook || (await hook(row, this.context))) && !(await this.privileges.outranks(row));
  }

  async require(verb: Verb, meta: ModelMeta, row?: AnyRow): Promise<void> {
    if (await this.may(verb, meta, row)) return;
    const what = row ? `this ${meta.verboseName}` : meta.verboseNamePlural;
    throw new PermissionDenied(`You do not have permission to ${verb} ${what}.`);
  }

  isRestricted(meta: ModelMeta): boolean {
    return this.adminOf(meta)?.options.queryset !== undefined;
  }

  /** The rows that the user may reach, given permission for their model. */
  rows(meta: ModelMeta): AnyQuerySet {
    const all = manager(meta).all();
    const hook = this.adminOf(meta)?.options.queryset;
    return hook ? asQuerySet(hook(all, this.context), meta, "queryset") : all;
  }

  /** The row with a key from a URL. One that is out of reach is as missing as one that does not exist. */
  async find(meta: ModelMeta, key: string, using?: string): Promise<AnyRow> {
    const pk = unquoteKey(meta.pk, key);
    const rows = using ? this.rows(meta).using(using) : this.rows(meta);
    const row = pk === undefined ? null : await rows.filter({ pk }).first();
    if (!row) throw new Http404(`There is no such ${meta.verboseName}. It may have been deleted.`);
    return row;
  }

  url(name: string, meta: ModelMeta, row?: { pk: unknown }, query: Query = {}): string {
    const kwargs = { app: meta.appLabel, model: meta.name.toLowerCase(), ...(row && { key: quoteKey(row.pk) }) };
    return withQuery(adminUrl(this.request, name, kwargs), query);
  }

  /** The query string of the list that the user came from, to pass on from page to page. */
  get cameFrom(): Query {
    return { _list: this.request.query.get("_list") ?? undefined };
  }

  /** Back to that list, or to the index for someone who may not see it. */
  async listUrl(meta: ModelMeta): Promise<string> {
    if (!(await this.may("view", meta))) return adminUrl(this.request, "index");
    return this.url("list", meta, undefined, Object.fromEntries(new URLSearchParams(this.cameFrom._list)));
  }
}
