import { FlatPage } from "@quintette/flatpages";
import { setUpProject } from "quintette/testing";
import { expect, test } from "vitest";
import config from "../quintette.config.js";
import { clientOf, makeAuthor } from "./support.js";

const site = setUpProject(config);

async function addPage(values) {
  const page = await FlatPage.objects.create({
    url: "/rules/",
    title: "Rules",
    content: "<p>No hoses.</p>",
    ...values,
  });
  await page.sites.add(1);
}

test("a new page needs no route, and one for members sends a guest to the blog's login", async () => {
  await addPage({ registrationRequired: true });
  expect((await site.client().get("/rules/")).headers.get("location")).toBe("/login/?next=/rules/");
  const member = await clientOf(site, await makeAuthor("ann"));
  expect((await member.get("/rules/")).text).toMatch(/style\.css[^]*<p>No hoses\.<\/p>/);
});

test("a flash message is not used up by the 404 that a page replaces", async () => {
  await addPage({});
  const client = site.client();
  await client.post("/contact/", { name: "Gus", email: "gus@example.com", subject: "Hello", message: "Hello" });
  expect((await client.get("/rules/")).text).toContain("Your message is on its way.");
  expect((await client.get("/rules/")).text).not.toContain("Your message is on its way.");
});
