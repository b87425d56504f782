import { HttpRequest } from "@quintette/http";
import { getCurrentSite } from "@quintette/sites";
import type { TagCall, TemplateLibrary } from "@quintette/templates";
import { FlatPage } from "./flat-page.js";
import { isLoggedIn } from "./visitor.js";

async function getFlatpages({ args: [prefix], kwargs, request }: TagCall): Promise<FlatPage[]> {
  // Without a request, as in mail, only a lone site can be the current one.
  const site = await getCurrentSite(request instanceof HttpRequest ? request : { host: "" });
  const onSite = FlatPage.objects.filter({ sites: site });
  const pages = await ((await isLoggedIn(kwargs.for)) ? onSite : onSite.filter({ registrationRequired: false }));
  // In SQL, the case of the prefix would count on some databases and not on others.
  return pages.filter(({ url }) => typeof prefix !== "string" || url.startsWith(prefix));
}

/** `{% load flatpages %}{% get_flatpages "/about/" for user as pages %}` */
export const flatpagesLibrary: TemplateLibrary = {
  tags: { getFlatpages: { tag: getFlatpages, words: ["for"] } },
};
