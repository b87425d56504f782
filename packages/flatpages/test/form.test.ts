import { FlatPage, FlatPageForm } from "@quintette/flatpages";
import { migrate } from "@quintette/migrations";
import { connect, db } from "@quintette/models";
import { Site } from "@quintette/sites";
import { describeEachDatabase } from "@quintette/test-support";
import { afterAll, beforeAll, expect, test } from "vitest";
import { apps } from "./support.js";

describeEachDatabase("the form", (database) => {
  let about;
  const dataOf = (url, sites = ["1"]) => ({ url, title: "A page", sites });
  async function codes(form) {
    await form.isValid();
    return Object.values(form.errors.toJSON()).flatMap((errors) => errors.map(({ code }) => code));
  }

  beforeAll(async () => {
    connect(await database.create());
    await migrate({ apps });
    await Site.objects.create({ domain: "other.example", name: "Other" });
    about = await new FlatPageForm({ data: dataOf("/about/") }).trySave();
  });
  afterAll(() => db.close());

  test.each([
    ["/", []],
    ["/über-uns/v1.0/~a_b/", []],
    ["about/", ["missing_leading_slash"]],
    ["/about", ["missing_trailing_slash"]],
    ["/a b/", ["invalid"]],
    ["/a?b/", ["invalid"]],
    ["", ["required"]],
    ["/about/", ["duplicate_url"]],
  ])("the URL %j gives %j", async (url, expected) => {
    expect(await codes(new FlatPageForm({ data: dataOf(url) }))).toEqual(expected);
  });

  test("a URL is unique on each site, and a page does not clash with itself", async () => {
    expect(await codes(new FlatPageForm({ data: dataOf("/about/"), instance: about }))).toEqual([]);
    expect(await new FlatPageForm({ data: dataOf("/about/", ["2"]) }).trySave()).toBeInstanceOf(FlatPage);
    const widened = new FlatPageForm({ data: dataOf("/about/", ["1", "2"]), instance: about });
    expect(await codes(widened)).toEqual(["duplicate_url"]);
    expect(widened.nonFieldErrors()[0]).toContain("other.example already has a page at /about/");
  });

  test("a subclass may allow a URL with no final slash", async () => {
    class Lenient extends FlatPageForm {
      appendSlash = false;
    }
    expect(await codes(new Lenient({ data: dataOf("/terms.html") }))).toEqual([]);
  });
});
