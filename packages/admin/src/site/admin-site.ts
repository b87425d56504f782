import { getUserModel, Group } from "@quintette/auth";
import type { ModelFormLike } from "@quintette/forms/model";
import type { ModelLike, ModelMeta, Problem } from "@quintette/models";
import type { ViewsOf } from "@quintette/urls";
import { AdminConfigurationError } from "../errors.js";
import type { AdminOptions } from "../options/options.js";
import { checkShape } from "../options/shapes.js";
import type { AdminSpec } from "../options/untyped.js";
import { withPreset } from "../ready/presets.js";
import type { adminUrls } from "../urls.js";
import { viewsOf } from "../views/views.js";
import { checkModelAdmin, checkUserModel } from "./checks.js";
import { ModelAdmin } from "./model-admin.js";

export interface AdminSiteOptions {
  /** The name in the header and in page titles. The default is "Admin". */
  readonly title?: string;
  /** Where "View site" leads, or `false` for no such link. The default is `/`. */
  readonly siteUrl?: string | false;
}

/** A site as its views see it. */
export interface LoadedSite extends Required<AdminSiteOptions> {
  readonly admins: ReadonlyMap<ModelMeta, ModelAdmin>;
}

const mounted = new Set<AdminSite>();

/**
 * A back office. Most projects need only the ready one, `admin`. Users and groups are registered from the start.
 *
 * @example
 * const shop = new AdminSite({ title: "Shop" }).register(Order);
 * const routes = patterns([path("shop/", include(adminUrls, { namespace: "shop" }))]).bind({ shop: shop.views });
 */
export class AdminSite {
  /** `null` marks a model that was unregistered. */
  readonly #registered = new Map<ModelMeta, AdminSpec | null>();
  #options: AdminSiteOptions = {};
  #loaded: Promise<LoadedSite> | undefined;

  constructor(options: AdminSiteOptions = {}) {
    this.configure(options);
  }

  /** The views for `adminUrls`. Asking for them also puts the site among those that `adminApp` checks. */
  get views(): ViewsOf<typeof adminUrls> {
    mounted.add(this);
    return viewsOf(() => this.#load());
  }

  /**
   * @example
   * admin.configure({ title: "The Harbour Gazette" });
   */
  configure(options: AdminSiteOptions): this {
    checkShape("site", options);
    this.#options = { ...this.#options, ...options };
    this.#loaded = undefined;
    return this;
  }

  /**
   * Gives a model its pages.
   *
   * @example
   * admin.register(Post, { listDisplay: ["title", "author__name"], searchFields: ["title"] });
   */
  register<M extends ModelLike, Form extends ModelFormLike = never, AddForm extends ModelFormLike = never>(
    model: M,
    options: AdminOptions<NoInfer<M>, Form, AddForm> = {},
  ): this {
    const meta = (model as Partial<ModelLike> | undefined)?.meta;
    if (!meta || meta.abstract) {
      const reason = `${meta ? `${meta.label} is abstract, so it` : "What was given is not a model, and"} cannot be registered.`;
      throw new AdminConfigurationError("invalid_registration", reason, "Give the class of a model that has a table.");
    }
    if (this.#registered.get(meta)) {
      const hint = "Merge the two calls, or call unregister() between them.";
      throw new AdminConfigurationError("invalid_registration", `${meta.label} is registered twice.`, hint);
    }
    return this.#set(meta, options as unknown as AdminSpec);
  }

  /**
   * @example
   * admin.unregister(Group);
   */
  unregister(model: ModelLike): this {
    return this.#set(model.meta, null);
  }

  /** The mistakes in the options. It runs no query. */
  async check(): Promise<Problem[]> {
    return [...checkUserModel(), ...[...(await this.#load()).admins.values()].flatMap(checkModelAdmin)];
  }

  #set(meta: ModelMeta, options: AdminSpec | null): this {
    this.#registered.set(meta, options);
    this.#loaded = undefined;
    return this;
  }

  #load(): Promise<LoadedSite> {
    return (this.#loaded ??= this.#compile());
  }

  /** It waits for the first request or check, by when every model is defined and the user model is known. */
  async #compile(): Promise<LoadedSite> {
    const all = new Map<ModelMeta, AdminSpec | null>([
      [getUserModel().meta, {}],
      [Group.meta, {}],
      ...this.#registered,
    ]);
    const admins = new Map<ModelMeta, ModelAdmin>();
    for (const [meta, options] of all)
      if (options) admins.set(meta, new ModelAdmin(meta, await withPreset(meta, options)));
    const { title = "Admin", siteUrl = "/" } = this.#options;
    return { title, siteUrl, admins };
  }
}

export async function checkMountedSites(): Promise<Problem[]> {
  return (await Promise.all([...mounted].map((site) => site.check()))).flat();
}

/**
 * The project's back office.
 *
 * @example
 * admin.register(Tag);
 */
export const admin: AdminSite = new AdminSite();
