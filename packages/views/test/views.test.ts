import { ModelForm } from "@quintette/forms/model";
import { createApp, type HttpRequest } from "@quintette/http";
import { createTables } from "@quintette/migrations";
import { connect, db } from "@quintette/models";
import { Engine, memoryLoader } from "@quintette/templates";
import { describeEachDatabase } from "@quintette/test-support";
import { path, patterns } from "@quintette/urls";
import { createView, deleteView, detailView, listView, updateView } from "@quintette/views";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { ItemForm, Sale, ShopItem } from "./shop.js";

const templates = memoryLoader({
  "shop/shopitem_list.html":
    "{% for item in shopitem_list %}{{ item.slug }}{% endfor %} {{ object_list|length }}{% if is_paginated %} {{ page_obj.number }}/{{ paginator.num_pages }}{% endif %}",
  "shop/shopitem_detail.html": "{{ object.slug }} {{ shop_item.owner }} {{ extra }}",
  "shop/shopitem_form.html": "[{{ object.slug }}] {{ form.slug.value }} {{ form.slug.errors.0 }}",
  "shop/shopitem_confirm_delete.html": "Delete {{ object.slug }}? {{ protected_objects|length }}",
});

const own = (request: HttpRequest) => ShopItem.objects.filter({ owner: request.query.get("as") ?? "ann" });
const done: string[] = [];
const failures: unknown[] = [];

const urls = patterns([
  path("", "list"),
  path("all/", "all"),
  path("mine/", "mine"),
  path("new/", "create"),
  path("sale/", "sale"),
  path("slug/<slug:slug>/", "bySlug"),
  path("token/<token>/", "byToken"),
  path("<int:pk>/", "detail"),
  path("<int:pk>/edit/", "update"),
  path("<int:pk>/delete/", "remove"),
]);

const app = createApp({
  csrf: false,
  renderer: new Engine({ loaders: [templates] }),
  logger: { info() {}, warn() {}, error() {} },
  onError: (error) => void failures.push(error),
  routes: urls.bind({
    list: listView({ queryset: ShopItem, paginateBy: 2 }),
    all: listView({ queryset: ShopItem.objects.orderBy("-slug") }),
    mine: listView({ queryset: async (request) => ({ queryset: own(request) }), allowEmpty: false }),
    detail: detailView({ queryset: own, context: (_request, _params, item) => ({ extra: item.slug.length }) }),
    bySlug: detailView({ queryset: ShopItem }),
    byToken: detailView({ queryset: ShopItem, lookup: ({ token }) => ({ token }) }),
    create: createView({ form: ItemForm, initial: () => ({ slug: "draft" }), values: () => ({ owner: "bo" }) }),
    sale: createView({ form: ModelForm(Sale, { fields: ["item"] }) }),
    update: updateView({
      form: ItemForm,
      queryset: own,
      successUrl: "list",
      onSuccess: (item) => done.push(item.slug),
    }),
    remove: deleteView({ queryset: own, successUrl: (item) => `/?gone=${item.id}` }),
  }),
});

async function send(address: string, data?: Record<string, string>, method = data ? "POST" : "GET") {
  const response = await app.fetch(
    new Request(`http://localhost${address}`, { method, body: data && new URLSearchParams(data) }),
  );
  const text = response.headers.get("location") ?? (await response.text()).trim();
  return [200, 302, 409].includes(response.status) ? `${response.status} ${text}` : String(response.status);
}

describeEachDatabase("generic views", (database) => {
  let first: ShopItem;
  beforeAll(async () => {
    connect(await database.create());
    await createTables([ShopItem, Sale]);
  });
  afterAll(() => db.close());
  beforeEach(async () => {
    await Sale.objects.all().delete();
    await ShopItem.objects.all().delete();
    first = (await ShopItem.objects.bulkCreate(["a", "b", "c"].map((slug) => ({ slug, owner: "ann" }))))[0]!;
  });

  test("list pages, and give 404 for a page that is not there", async () => {
    expect([await send("/"), await send("/?page=last")]).toEqual(["200 ab 2 1/2", "200 c 1 2/2"]);
    expect([await send("/?page=3"), await send("/?page=x"), await send("/", {})]).toEqual(["404", "404", "405"]);
    expect([await send("/mine/?as=bo"), await send("/mine/")]).toEqual(["404", expect.stringMatching(/^200 \w{3} 3$/)]);
  });

  test("a list is read afresh for each request", async () => {
    expect(await send("/all/")).toBe("200 cba 3");
    await first.delete();
    expect(await send("/all/")).toBe("200 cb 2");
  });

  test("show a row of their queryset, by key, slug or lookup", async () => {
    expect([await send(`/${first.id}/`), await send("/slug/b/")]).toEqual(["200 a ann 1", "200 b ann"]);
    for (const address of [`/${first.id}/?as=bo`, "/0/", "/slug/z/", "/token/no-uuid/"])
      expect(await send(address)).toBe("404");
  });

  test("create a row, with the view's values over what is posted", async () => {
    expect(await send("/new/")).toBe("200 [] draft");
    expect(await send("/new/", { slug: "a" })).toBe("200 [] a Another shop item already has this slug.");
    const answer = await send("/new/", { slug: "d", owner: "eve" });
    const made = await ShopItem.objects.get({ slug: "d" });
    expect([answer, made.owner]).toEqual([`302 /${made.id}/`, "bo"]);
  });

  test("save nothing when there is nowhere to go afterwards", async () => {
    expect([await send("/sale/", { item: String(first.id) }), await Sale.objects.count()]).toEqual(["500", 0]);
    expect(String(failures.at(-1))).toMatch(/successUrl/);
  });

  test("update a row, and show the stored one around a refused form", async () => {
    const address = `/${first.id}/edit/`;
    expect(await send(address, { slug: "b" })).toMatch(/^200 \[a\] b Another/);
    expect([await send(`${address}?as=bo`, { slug: "x" }), await send(address, { slug: "z" })]).toEqual([
      "404",
      "302 /",
    ]);
    expect([await send(address), done.at(-1)]).toEqual(["200 [z] z", "z"]);
  });

  test("delete only on POST or DELETE, and say what stands in the way", async () => {
    const address = `/${first.id}/delete/`;
    const sale = await Sale.objects.create({ item: first });
    expect([await send(address), await send(address, {})]).toEqual(["200 Delete a? 0", "409 Delete a? 1"]);
    await sale.delete();
    expect([await send(`${address}?as=bo`, {}), await send(address, undefined, "DELETE")]).toEqual([
      "404",
      `302 /?gone=${first.id}`,
    ]);
    expect(await ShopItem.objects.count()).toBe(2);
  });
});
