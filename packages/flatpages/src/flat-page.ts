import { fields, validators } from "@quintette/fields";
import { manyToMany, Model } from "@quintette/models";
import { reverseName, routeExists } from "@quintette/urls";

/** The name by which a project's catch-all route, such as `pages/<path:url>`, is known. */
const ROUTE = "flatpage";

export function encodePath(path: string): string {
  // Two leading slashes would name another host.
  return encodeURI(path).replace(/[?#]/g, encodeURIComponent).replace(/^\/\//, "/%2F");
}

/**
 * A page of HTML that is kept in the database, in Django's `django_flatpage` table.
 *
 * @example
 * const page = await FlatPage.objects.create({ url: "/about/", title: "About", content: "<p>Since 1921.</p>" });
 * await page.sites.add(await getCurrentSite(request));
 */
export class FlatPage extends Model(
  "flatpages.FlatPage",
  {
    id: fields.auto(),
    url: fields.char({
      maxLength: 100,
      dbIndex: true,
      verboseName: "URL",
      helpText: "A path with a slash at each end, such as /about/team/.",
      validators: [
        validators.regex(/^[\p{L}\p{M}\p{N}_./~-]+$/u, {
          message: "A URL may hold only letters, digits and these: - _ . / ~",
        }),
        validators.regex(/^\//, { code: "missing_leading_slash", message: "Start the URL with a slash." }),
      ],
    }),
    title: fields.char({ maxLength: 200 }),
    content: fields.text({ blank: true, helpText: "HTML, which is shown as it is written." }),
    enableComments: fields.boolean({ default: false }),
    templateName: fields.char({
      maxLength: 70,
      blank: true,
      helpText: "Such as flatpages/wide.html. Leave it empty for flatpages/default.html.",
    }),
    registrationRequired: fields.boolean({ default: false, helpText: "Visitors must log in to read the page." }),
    sites: manyToMany("sites.Site"),
  },
  { dbTable: "django_flatpage", ordering: ["url"] },
) {
  override toString(): string {
    return `${this.url} (${this.title})`;
  }

  /** The page's own URL, or its place under the route named `flatpage` if there is one. */
  getAbsoluteUrl(): string {
    const url = this.url.replace(/^\//, "");
    return url && routeExists(ROUTE) ? reverseName(ROUTE, { kwargs: { url } }) : encodePath(this.url);
  }
}

declare module "@quintette/models" {
  interface Models {
    "flatpages.FlatPage": typeof FlatPage;
  }
}
