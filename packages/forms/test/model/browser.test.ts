import { ModelForm } from "@quintette/forms/model";
import { createApp, HttpResponse, redirect, serve } from "@quintette/http";
import { Engine } from "@quintette/templates";
import { describeInBrowser } from "@quintette/test-support/browser";
import { path, patterns } from "@quintette/urls";
import { expect, onTestFinished, test } from "vitest";
import { PNG } from "../helpers.js";
import { Boat, useClub } from "./club.js";

const BoatForm = ModelForm(Boat, { fields: ["name", "story", "afloat", "photo", "owner"] });
const PAGE = `<form method="post" enctype="multipart/form-data">{% csrf_token %}{{ form }}<button>Save</button></form>`;

const routes = patterns([path("", "edit"), path("done/", "done")]).bind({
  async edit(request) {
    const form = new BoatForm({ data: request.method === "POST" ? await request.formData() : undefined });
    if (await form.trySave()) return redirect("/done/");
    return new HttpResponse(await new Engine().renderString(PAGE, { form, csrfToken: request.csrfToken }));
  },
  done: () => new HttpResponse("Saved"),
});

describeInBrowser("a form with an upload", (browser) => {
  const club = useClub(() => "sqlite::memory:");

  test("fails, shows its errors with the input kept, and then saves", async () => {
    const server = await serve(createApp({ routes }), { port: 0 });
    onTestFinished(() => server.close());
    const page = await browser().newPage();
    onTestFinished(() => page.close());
    await page.goto(server.url);
    await page.getByLabel("Name").fill('Tern "<é>"');
    await page.getByLabel("Story").fill("\nOne\nTwo");
    await page.getByLabel("Afloat").uncheck();
    await page.getByLabel("Owner").selectOption({ label: "Ann" });
    await page
      .getByLabel("Photo")
      .setInputFiles({ name: "a.png", mimeType: "image/png", buffer: Buffer.from("no image") });
    await page.getByRole("button", { name: "Save" }).click();

    const describedBy = await page.locator("[aria-invalid=true]").getAttribute("aria-describedby");
    expect(await page.locator(`#${describedBy}`).textContent()).toMatch(/damaged, or is not a PNG/);
    expect(await page.getByLabel("Name").inputValue()).toBe('Tern "<é>"');
    expect(await page.getByLabel("Story").inputValue()).toBe("\nOne\nTwo");
    expect(await page.getByLabel("Afloat").isChecked()).toBe(false);
    expect([await Boat.objects.count(), club.files()]).toEqual([0, []]);

    await page.getByLabel("Photo").setInputFiles({ name: "båt 1.png", mimeType: "image/png", buffer: PNG });
    await page.getByRole("button", { name: "Save" }).click();
    await page.waitForURL("**/done/");
    const boat = await Boat.objects.get();
    expect(boat).toMatchObject({ name: 'Tern "<é>"', story: "One\r\nTwo", afloat: false, ownerId: club.ann.id });
    expect([club.files(), Buffer.from(await boat.photo.bytes())]).toEqual([["båt_1.png"], PNG]);
  }, 60_000);
});
