import { fields, validators } from "@quintette/fields";
import { Model } from "@quintette/models";

/**
 * One of the sites that share a database, in Django's `django_site` table.
 *
 * @example
 * await Site.objects.create({ domain: "shop.example.org", name: "The shop" });
 */
export class Site extends Model(
  "sites.Site",
  {
    id: fields.auto(),
    domain: fields.char({
      maxLength: 100,
      unique: true,
      verboseName: "domain name",
      validators: [
        validators.regex(/[\s/]/, {
          inverseMatch: true,
          message: "Give only the host, such as example.org, with no spaces, scheme or path.",
        }),
      ],
    }),
    name: fields.char({ maxLength: 50, verboseName: "display name" }),
  },
  { dbTable: "django_site", ordering: ["domain"] },
) {
  override toString(): string {
    return this.domain;
  }
}

declare module "@quintette/models" {
  interface Models {
    "sites.Site": typeof Site;
  }
}
