import { serve } from "@quintette/http";
import { describeInBrowser } from "@quintette/test-support/browser";
import { setUpProject } from "quintette/testing";
import { expect, onTestFinished, test } from "vitest";
import config from "../quintette.config.js";
import { PASSWORD, picture } from "./support.js";

describeInBrowser("in a browser", (browser) => {
  const site = setUpProject(config);

  test("a visitor goes from sign-up to a published post, on a phone", async () => {
    const server = await serve(site.project.handler, { port: 0 });
    const page = await browser().newPage({ viewport: { width: 360, height: 740 } });
    onTestFinished(() => page.close().then(() => server.close()));
    const click = (role, name) => page.getByRole(role, { name, exact: true }).first().click();
    async function submit(button, values = {}) {
      for (const [name, value] of Object.entries(values)) await page.locator(`[name=${name}]`).fill(value);
      expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
      await Promise.all([page.waitForEvent("load"), click("button", button)]);
    }

    await page.goto(server.url);
    await click("link", "Sign up");
    await submit("Sign up", { username: "ivy", email: "ivy@example.com", password1: PASSWORD, password2: PASSWORD });
    await page.goto(/http\S+/.exec(site.outbox[0].text)[0]);
    await submit("Activate");
    await submit("Log in", { username: "ivy@example.com", password: PASSWORD });

    await click("link", "Topics");
    await click("link", "New category");
    await submit("Save", { name: "Greens" });
    await click("link", "Write");
    await page.getByLabel("Category").selectOption({ label: "Greens" });
    const buffer = Buffer.from(await picture().arrayBuffer());
    await page.getByLabel("Cover").setInputFiles({ name: "leeks.png", mimeType: "image/png", buffer });
    await submit("Publish", { title: "Poireaux & co", content: "Plant them deep." });
    expect(page.url()).toBe(`${server.url}/1/poireaux-co/`);
    expect(await page.getByRole("status").innerText()).toBe("Your post is published.");

    await submit("Log out");
    await Promise.all([page.waitForEvent("load"), click("link", "Poireaux & co")]);
    expect(await page.locator("article").innerText()).toMatch(/ivy .* 1 view[^]*Plant them deep\./);
    expect(await page.locator(".cover").evaluate((image) => image.naturalWidth)).toBe(1);

    const feed = await page.evaluate(`fetch("/feed/").then((response) => response.text()).then((text) =>
      new DOMParser().parseFromString(text, "application/xml").querySelector("parsererror, entry title").textContent)`);
    expect(feed).toBe("Poireaux & co");
  });
});
