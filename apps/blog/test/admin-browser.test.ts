import { createUser, Permission } from "@quintette/auth";
import { serve } from "@quintette/http";
import { describeInBrowser } from "@quintette/test-support/browser";
import axe from "axe-core";
import { setUpProject } from "quintette/testing";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { Link, Post, Tag } from "../blog/models.js";
import config from "../quintette.config.js";
import { makeAuthor, makePost, PASSWORD, picture } from "./support.js";

describeInBrowser("the admin in a browser", (browser) => {
  const site = setUpProject({ ...config, securityHeaders: { contentSecurityPolicy: "default-src 'self'" } });
  let server, post, tags;

  beforeAll(async () => {
    server = await serve(site.project.handler, { port: 0 });
    await createUser({ username: "root", password: PASSWORD, isStaff: true, isSuperuser: true });
    const reader = await createUser({ username: "reader", password: PASSWORD, isStaff: true });
    await reader.userPermissions.add(await Permission.objects.get({ codename: "view_post" }));
    const [author] = [await makeAuthor("ann"), await makeAuthor("bo")];
    post = await makePost(author, { title: "Leeks" });
    await makePost(author, { title: "Beans" });
    tags = await Tag.objects.bulkCreate(["soil", "winter", "wild"].map((name) => ({ name, slug: name, author })));
    await post.tags.add(tags[0]);
    await Link.objects.create({ post, title: "Old", url: "https://example.org/old" });
  });
  afterAll(() => server.close());

  /** Logs in. The test fails if a script throws or the policy blocks anything. */
  async function visit(username: string, path: string, options = {}) {
    const page = await browser().newPage(options);
    const complaints: string[] = [];
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => /Content.Security/.test(message.text()) && complaints.push(message.text()));
    onTestFinished(() => page.close().then(() => expect(complaints).toEqual([])));
    const follow = (role, name) =>
      Promise.all([page.waitForEvent("load"), page.getByRole(role, { name, exact: true }).first().click()]);
    const go = (to) => page.goto(`${server.url}/admin/${to}`);
    await go(path);
    await page.locator("[name=username]").fill(username);
    await page.locator("[name=password]").fill(PASSWORD);
    await follow("button", "Log in");
    return { page, follow, go, status: () => page.getByRole("status").innerText() };
  }

  test("turning an inline's page asks first if something is unsaved", async () => {
    await Link.objects.bulkCreate(
      Array.from({ length: 50 }, (_, index) => ({ post, title: `Link ${index}`, url: "https://example.org/" })),
    );
    const { page, follow } = await visit("root", `blog/post/${post.id}/change/`);
    await page.locator("[name=links-0-title]").fill("Typed");
    const asked = new Promise((resolve) => page.once("dialog", (dialog) => dialog.dismiss().then(resolve)));
    await Promise.all([asked, page.getByRole("link", { name: "2", exact: true }).click()]);
    expect(await page.locator("[name=links-0-title]").inputValue()).toBe("Typed");
    page.once("dialog", (dialog) => dialog.accept());
    await follow("link", "2");
    expect(await page.locator("[name=links-0-title]").inputValue()).toBe("Link 49");
  });

  test("a new flat page shows on the site", async () => {
    const { page, follow } = await visit("root", "");
    await follow("link", "Add flat page");
    await page.getByLabel("URL").fill("/visit");
    await page.getByLabel("Title").fill("Visit us");
    await page.getByLabel("Content").fill("<p>Open on Sundays.</p>");
    await page.getByRole("group", { name: "Sites" }).getByRole("checkbox").check();
    await follow("button", "Save");
    expect(await page.locator(".errorlist").innerText()).toBe("End the URL with a slash.");
    await page.getByLabel("URL").fill("/visit/");
    await follow("button", "Save and keep editing");
    await follow("link", "View on site");
    expect(page.url()).toBe(`${server.url}/visit/`);
    expect(await page.locator("main").innerText()).toMatch(/Visit us\s+Open on Sundays\./);
  });

  test("a post is edited with its tags, its author, a cover and an inline", async () => {
    const { page, follow, status } = await visit("root", "blog/post/");
    await follow("link", "Leeks");
    await page.getByRole("checkbox", { name: "soil" }).uncheck();
    await page.getByRole("combobox", { name: "Tags" }).fill("wi");
    await page.getByRole("option", { name: "winter" }).waitFor();
    for (const key of ["ArrowDown", "Enter"]) await page.keyboard.press(key);
    await page.getByRole("combobox", { name: "Author" }).fill("bo");
    await page.getByRole("option", { name: "bo Gardener" }).click();
    const buffer = Buffer.from(await picture().arrayBuffer());
    await page.getByLabel("Cover").setInputFiles({ name: "leeks.png", mimeType: "image/png", buffer });
    await page.getByRole("checkbox", { name: "Delete Old" }).check();
    await page.getByRole("button", { name: "Add another link" }).click();
    await page.keyboard.type("New");
    await page.locator("[name=links-2-url]").fill("https://example.org/new");
    await follow("button", "Save and keep editing");

    expect(await status()).toBe("Post “Leeks” was saved.");
    const saved = await Post.objects.get({ pk: post.id });
    const related = [await saved.author, await saved.tags.all(), await saved.links.all()];
    expect([saved.slug, ...related.map(String)]).toEqual(["a-post", "bo Gardener", "winter", "New"]);
    expect(await page.locator(".file img").evaluate((image: any) => image.naturalWidth)).toBe(1);
  });

  test("a slug follows its title until it is typed in, and a half-typed date is not sent as an empty one", async () => {
    const { page } = await visit("root", "blog/post/add/");
    const [title, slug] = [page.locator("[name=title]"), page.locator("[name=slug]")];
    await title.fill("Привет, leeks & co!");
    expect(await slug.inputValue()).toBe("привет-leeks-co");
    await slug.fill("mine");
    await title.fill("Other");
    expect(await slug.inputValue()).toBe("mine");
    await page.getByText("Publishing").click();
    await page.getByLabel("Expires at").pressSequentially("12");
    await page.getByRole("button", { name: "Save", exact: true }).click();
    expect(await page.locator(":focus").getAttribute("name")).toBe("expiresAt");
  });

  test("a bulk action changes the selected posts", async () => {
    const { page, follow, status } = await visit("root", "blog/post/");
    await page.getByLabel("Select all on this page").check();
    await page.getByLabel("Select Beans").uncheck();
    await page.getByLabel("Action").selectOption("Make private");
    await follow("button", "Run");
    expect(await status()).toBe("1 post is now private.");
    await page.locator("summary", { hasText: "Exposure" }).press("Enter");
    await follow("link", "Private: only for you");
    expect(await page.getByRole("rowheader").allInnerTexts()).toEqual(["Leeks"]);
  });

  test("staff are refused what they have no permission for", async () => {
    const { page, follow, go } = await visit("reader", "blog/post/");
    expect(await page.getByLabel("Action").getByRole("option").allInnerTexts()).toEqual([
      "Choose an action…",
      "Export as CSV",
    ]);
    await follow("link", "Leeks");
    expect(
      await page
        .locator("main")
        .getByRole("textbox")
        .or(page.getByRole("button", { name: "Save" }))
        .count(),
    ).toBe(0);
    for (const path of [`blog/post/${post.id}/delete/`, "blog/post/add/", "auth/user/"]) {
      expect((await go(path))!.status()).toBe(403);
      expect(await page.locator("h1").innerText()).toBe("Permission denied");
    }
  });

  test("a post can be added with no script, on a phone", async () => {
    const phone = { javaScriptEnabled: false, viewport: { width: 360, height: 740 } };
    const { page, follow } = await visit("root", "blog/post/add/", phone);
    const values = { title: "No script", content: "Words.", author: post.authorId, tags: tags[2].id };
    for (const [name, value] of Object.entries(values)) await page.locator(`[name=${name}]`).fill(String(value));
    await page.getByLabel("Category").selectOption("Notes");
    await follow("button", "Save");
    expect(String(await (await Post.objects.get({ slug: "no-script" })).tags.all())).toBe("wild");
  });

  test.for([
    ["light", 1280],
    ["dark", 360],
  ] as const)(
    "axe finds nothing serious, and nothing overflows: %s, %i wide",
    { timeout: 120_000 },
    async ([colorScheme, width]) => {
      const { page, follow, go } = await visit("root", "", { colorScheme, viewport: { width, height: 800 } });
      async function audit() {
        await page.evaluate(axe.source);
        const { violations }: any = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
        const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
        expect(
          serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
          page.url(),
        ).toEqual([]);
        expect(await page.evaluate("document.documentElement.scrollWidth"), page.url()).toBe(width);
      }
      const own = `blog/post/${post.id}`;
      await go(`${own}/change/`);
      await follow("button", "Save and keep editing");
      await page.getByRole("combobox", { name: "Tags" }).click();
      await page.getByRole("option", { name: "wild" }).waitFor();
      await audit();
      await Post.objects.filter({ pk: post.id }).update({ title: "Changed" });
      await page.locator("[name=content]").fill("");
      await follow("button", "Save");
      await audit();
      const others = [
        "",
        "blog/post/?exposure=public",
        `${own}/history/`,
        `${own}/delete/`,
        "auth/user/1/change/",
        "password_change/",
        "nothing/",
      ];
      for (const path of others) await go(path).then(audit);
      await page.context().clearCookies();
      await go("").then(audit);
    },
  );
});
