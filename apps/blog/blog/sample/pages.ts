import { FlatPage } from "@quintette/flatpages";
import { getCurrentSite } from "@quintette/sites";

const PAGES = [
  {
    url: "/about/",
    title: "About Plot 14",
    content: `<p>Plot 14 is a strip of heavy clay between the railway and the water tank. Three of us share it, and we write
down what worked so that we need not find it out twice.</p>
<p>The plot and its gardeners are made up. The site is real: it is the sample blog of Quintette, and this page is a flat
page, which staff can edit in the admin.</p>`,
  },
  {
    url: "/eula/",
    title: "Terms of use",
    content: `<p>What you write stays yours, and you can change or delete it whenever you like. Post only words and pictures
that you have the right to share.</p>
<p>We use your email address to activate your account and to reset its password.</p>
<p>These are sample terms. Replace them before you open the site to others.</p>`,
  },
];

export async function loadSamplePages(): Promise<void> {
  const site = await getCurrentSite({ id: 1 });
  for (const { url, ...defaults } of PAGES) {
    const [page] = await FlatPage.objects.getOrCreate({ url }, { defaults });
    await page.sites.add(site);
  }
}
