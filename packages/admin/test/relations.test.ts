import { AdminSite, inline } from "@quintette/admin";
import { ModelForm } from "@quintette/forms/model";
import { memoryLoader } from "@quintette/templates";
import { describeEachDatabase } from "@quintette/test-support";
import { beforeAll, expect, test } from "vitest";
import { Book, Note, Tag, Writer } from "./support/library.js";
import { edit, fieldsIn, rowsIn } from "./support/pages.js";
import { makeBook, useAdmin } from "./support/site.js";

class NoteForm extends ModelForm(Note, { fields: ["name", "by"] }) {
  constructor(init) {
    super(init);
    this.fields.by.queryset = Writer.objects.exclude({ name__endswith: "7" });
  }
}

const admin = new AdminSite()
  .register(Book, {
    listDisplay: ["title", "writer"],
    listFilter: ["writer", "title"],
    inlines: [inline(Note, { form: NoteForm })],
  })
  .register(Tag, { searchFields: ["^name"] });

const BOOKS = "/admin/library/book/";

describeEachDatabase("relations to large tables", ({ kind }) => {
  const { site, staff } = useAdmin(admin, kind);
  let book, writers, tags;

  beforeAll(async () => {
    const numbers = Array.from({ length: 150 }, (_, index) => String(index).padStart(3, "0"));
    writers = await Writer.objects.bulkCreate(
      numbers.map((number) => ({ name: `Writer ${number}`, pin: `pin${number}` })),
    );
    tags = await Tag.objects.bulkCreate(numbers.map((number) => ({ name: `Tag ${number}` })));
    await Book.objects.bulkCreate(
      numbers.slice(0, 40).map((title, index) => ({ title, slug: "s", writer: writers[index] })),
    );
    book = await makeBook("Moss", { writer: writers[3] });
    await book.tags.add(tags[5]);
  });

  test("inputs show only what is chosen, and take keys when there is no script", async () => {
    const [client, url] = [await staff(), `${BOOKS}${book.id}/change/`];
    const page = await client.get(url);
    expect(page.text.match(/(?:Writer|Tag) \d+/g)).toEqual(["Writer 003", "Tag 005"]);
    await edit(client, url, { writer: writers[140].id, tags: [...fieldsIn(page).tags, tags[149].id] });
    const saved = await Book.objects.get({ pk: book.id });
    expect([String(await saved.writer), String(await saved.tags.orderBy("id"))]).toEqual([
      "Writer 140",
      "Tag 005,Tag 149",
    ]);
  });

  test("a search finds what the form would accept, by declared fields or else by the label alone", async () => {
    const client = await staff();
    const search = async (query) => (await client.get(`${BOOKS}autocomplete/?${query}`)).json() as any;
    const labels = async (query) => (await search(query)).results.map(({ label }) => label);
    expect(await search("field=writer&term=writer+017")).toEqual({
      results: [{ key: String(writers[17].id), label: "Writer 017" }],
      more: false,
    });
    expect(await labels("field=writer&term=pin017")).toEqual([]);
    expect(await labels("inline=notes&field=by&term=017")).toEqual([]);
    expect(await labels("inline=notes&field=by&term=018")).toEqual(["Writer 018"]);
    expect(await labels("field=tags&term=149")).toEqual([]);
    expect(await search("field=tags&term=tag")).toMatchObject({ results: { length: 20 }, more: true });
    expect([await labels("filter=writer&term=039"), await labels("filter=writer&term=040")]).toEqual([
      ["Writer 039"],
      [],
    ]);
  });

  test("a filter with many values lists only the chosen one", async () => {
    const page = await (await staff()).get(`${BOOKS}?writer=${writers[9].id}&title=009`);
    expect([rowsIn(page), [...new Set(page.text.match(/Writer \d+/g))]]).toEqual([["009"], ["Writer 009"]]);
  });

  test("an inline makes as many queries for many rows as for one", async () => {
    const client = await staff();
    const count = () => site.countQueries(() => client.get(`${BOOKS}${book.id}/change/`));
    await Note.objects.create({ book, name: "One", by: writers[0] });
    const forOne = await count();
    await Note.objects.bulkCreate(writers.slice(0, 20).map((by) => ({ book, name: "More", by })));
    expect(await count()).toBe(forOne);
  });
});

describeEachDatabase(
  "templates",
  ({ kind }) => {
    const override = (text) => `{% extends "admin/list.html" %}{% block tools %}${text}{% endblock %}`;
    const loaders = [
      memoryLoader({
        "admin/library/tag/list.html": override("Of tags"),
        "admin/library/list.html": override("Of the library"),
      }),
    ];
    const { staff } = useAdmin(admin, kind, { templates: { loaders } });

    test("can be overridden for one model or one app", async () => {
      const client = await staff();
      const marks = async (path) => (await client.get(`/admin/${path}/`)).text.match(/Of tags|Of the library/g);
      expect([await marks("library/tag"), await marks("library/book"), await marks("auth/user")]).toEqual([
        ["Of tags"],
        ["Of the library"],
        null,
      ]);
    });
  },
  ["sqlite"],
);
