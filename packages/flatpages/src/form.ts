import { ValidationError } from "@quintette/fields";
import { ModelForm } from "@quintette/forms/model";
import { FlatPage } from "./flat-page.js";

/**
 * Edits a flat page. Beyond the model's checks, the URL must end in a slash and be free on each of the chosen sites.
 *
 * @example
 * const page = await new FlatPageForm({ data: await request.formData() }).trySave();
 */
export class FlatPageForm extends ModelForm(FlatPage, {
  fields: ["url", "title", "content", "sites", "enableComments", "registrationRequired", "templateName"],
}) {
  /** Set it to `false` in a subclass to allow a URL such as `/terms.html`. */
  protected readonly appendSlash: boolean = true;

  cleanUrl(url: string): string {
    if (!this.appendSlash || url.endsWith("/")) return url;
    throw new ValidationError("End the URL with a slash.", { code: "missing_trailing_slash" });
  }

  override async clean(): Promise<void> {
    await super.clean();
    const { url, sites = [] } = this.partialData;
    if (!url) return;
    const sameUrl = FlatPage.objects.filter({ url });
    const others = this.instance.pk === null ? sameUrl : sameUrl.exclude({ pk: this.instance.pk });
    for (const site of sites) {
      if (!(await others.filter({ sites: site }).exists())) continue;
      throw new ValidationError("%(site)s already has a page at %(url)s. Choose another URL, or edit that page.", {
        code: "duplicate_url",
        params: { url, site: site.domain },
      });
    }
  }
}
