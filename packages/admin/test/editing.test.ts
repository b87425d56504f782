import { AdminSite, inline, LogEntry } from "@quintette/admin";
import { ValidationError } from "@quintette/fields";
import { formFields } from "@quintette/forms";
import { ModelForm } from "@quintette/forms/model";
import { signals } from "@quintette/models";
import { describeEachDatabase } from "@quintette/test-support";
import { expect, onTestFinished, test } from "vitest";
import { Book, Card, Loan, Note, Shelf, Tag, Writer } from "./support/library.js";
import { edit, errorsIn, fieldsIn, historyIn, linksIn, notesIn } from "./support/pages.js";
import { makeBook, useAdmin } from "./support/site.js";

class WriterForm extends ModelForm(Writer, { fields: ["name"], overrides: { sure: formFields.boolean() } }) {
  cleanName(name: string) {
    return name.toUpperCase();
  }
}

const admin = new AdminSite()
  .register(Book, {
    fieldsets: [
      { fields: [["title", "slug"], "writer", "tags", "cover", "toString"] },
      {
        title: "More",
        collapsed: true,
        fields: ["state", "pages", "loans", "addedAt", { label: "Loud", value: "shout" }],
      },
    ],
    readonlyFields: (book) => (book?.state === "out" ? ["title"] : []),
    prepopulatedFields: { slug: ["title"] },
    inlines: [inline(Note, { limit: 3, maxNum: 4 })],
    afterSave(book) {
      if (book.pages === 13) throw new ValidationError({ pages: "Unlucky." });
    },
  })
  .register(Writer, {
    form: WriterForm,
    readonlyFields: ["pin"],
    beforeSave(writer, { isNew, user }) {
      if (isNew) writer.pin = String(user.id);
    },
  })
  .register(Shelf, { inlines: [inline(Card, { layout: "stacked" })] })
  .register(Card)
  .register(Loan);

const urlOf = (book, page = "change") => `/admin/library/book/${book.id}/${page}/`;

describeEachDatabase("a row's page", ({ kind }) => {
  const { staff } = useAdmin(admin, kind, { timeZone: "Europe/Oslo" });

  test("adds a row with links and an inline, makes its slug, and logs it", async () => {
    const [client, writer, tag] = [
      await staff(),
      await Writer.objects.create({ name: "Bo" }),
      await Tag.objects.create({ name: "sea" }),
    ];
    const values = {
      title: "Crème brûlée for everybody",
      writer: writer.id,
      tags: tag.id,
      addedAt: "2026-07-01T12:00",
    };
    const saved = await edit(client, "/admin/library/book/add/", {
      ...values,
      "notes-0-name": "First",
      hidden: "on",
      loans: 9,
      _continue: "",
    });
    const book = await Book.objects.get();
    expect(saved.headers.get("location")).toBe(urlOf(book));
    expect(book).toMatchObject({
      slug: "creme-brulee-for-eve",
      hidden: false,
      loans: 0,
      addedAt: new Date("2026-07-01T10:00Z"),
    });
    expect([String(await book.tags.all()), String(await book.notes.all())]).toEqual(["sea", "First"]);
    expect(JSON.parse((await LogEntry.objects.get()).changeMessage)).toEqual([
      { added: {} },
      { added: { name: "note", object: "First" } },
    ]);
    const page = await client.get(urlOf(book));
    expect(fieldsIn(page).addedAt).toEqual(["2026-07-01T12:00:00"]);
    expect(page.text).toContain('href="/books/creme-brulee-for-eve/">View on site');
    expect(page.text).toContain("CRÈME BRÛLÉE FOR EVERYBODY");
  });

  test("the history tells who changed what, in entries from Django too", async () => {
    const [client, book] = [await staff(), await makeBook("Moss", { addedAt: new Date("2026-01-01T00:00:00.123Z") })];
    await Note.objects.bulkCreate([
      { book, name: "Old" },
      { book, name: "Gone" },
    ]);
    await edit(client, urlOf(book));
    await edit(client, urlOf(book), { title: "Lichen", pages: 3, "notes-0-name": "New", "notes-1-DELETE": "on" });
    const { contentTypeId, objectId } = (await LogEntry.objects.first())!;
    await LogEntry.objects.create({
      user: client.user,
      contentTypeId,
      objectId,
      objectRepr: "x",
      actionFlag: 2,
      changeMessage: "By hand.",
    });
    const sentences = [
      "By hand.",
      "Changed Title and Pages. Changed Name of the note “New”. Deleted the note “Gone”.",
      "Saved with no changes.",
    ];
    expect(historyIn(await client.get(urlOf(book, "history")))).toEqual(
      sentences.map((text) => `${client.user.username} ${text}`),
    );
    expect((await client.get("/admin/")).text).toContain(`<a href="${urlOf(book)}">Lichen</a>`);
  });

  test("errors keep the input, and open the section that they are in", async () => {
    const [client, book] = [await staff(), await makeBook("Moss")];
    expect((await client.get(urlOf(book))).text).toContain('<details class="card">');
    const page = await edit(client, urlOf(book), { title: "Fern", pages: "many", "notes-0-by": "0" });
    expect(errorsIn(page)).toHaveLength(3);
    expect(page.text).toContain('<details class="card" open>');
    expect(page.text).toContain("<h1>Moss</h1>");
    expect((await client.post(urlOf(book), { ...fieldsIn(page), pages: 1, "notes-0-by": "" })).status).toBe(302);
    expect((await Book.objects.get()).title).toBe("Fern");
  });

  test("a read-only field is never written", async () => {
    const [client, book] = [await staff(), await makeBook("Moss", { state: "out" })];
    expect(fieldsIn(await client.get(urlOf(book))).title).toBeUndefined();
    await edit(client, urlOf(book), { title: "Fern", pages: 2 });
    expect(await Book.objects.values("title", "pages")).toEqual([{ title: "Moss", pages: 2 }]);
  });

  test("a custom form brings its fields and its cleaning, and a hook fills in the rest", async () => {
    const client = await staff();
    expect(errorsIn(await edit(client, "/admin/library/writer/add/", { name: "bo" }))).toHaveLength(1);
    const saved = await edit(client, "/admin/library/writer/add/", {
      name: "bo",
      sure: "on",
      pin: "0",
      _addanother: "",
    });
    expect(saved.headers.get("location")).toBe("/admin/library/writer/add/");
    expect(await Writer.objects.values("name", "pin")).toEqual([{ name: "BO", pin: String(client.user.id) }]);
  });

  test("the row, its inlines and its history are saved together or not at all", async () => {
    const [client, book] = [await staff(), await makeBook("Moss")];
    await Note.objects.create({ book, name: "Kept" });
    const state = async () => [
      (await Book.objects.get()).title,
      String(await Note.objects.all()),
      await LogEntry.objects.count(),
    ];
    const refused = await edit(client, urlOf(book), {
      title: "Fern",
      pages: 13,
      "notes-0-DELETE": "on",
      "notes-1-name": "Added",
    });
    expect(errorsIn(refused)).toEqual(["Unlucky."]);
    expect(await state()).toEqual(["Moss", "Kept", 0]);

    const stop = signals.preSave.connect(() => Promise.reject(new ValidationError("Locked.")), { sender: Note });
    onTestFinished(stop);
    expect(notesIn(await client.post(urlOf(book), { ...fieldsIn(refused), pages: 1 }))).toContain("Locked.");
    expect(await state()).toEqual(["Moss", "Kept", 0]);
    stop();
    await client.post(urlOf(book), { ...fieldsIn(refused), pages: 1 });
    expect(await state()).toEqual(["Fern", "Added", 1]);
  });

  test("uploads are stored, fetched through the admin as downloads, and removed", async () => {
    const [client, book] = [await staff(), await makeBook("Moss")];
    const scan = new File(["scanned"], "scan.png");
    await edit(client, urlOf(book), {
      cover: new File(["<script>"], "a.html"),
      "notes-0-name": "N",
      "notes-0-scan": scan,
    });
    const { text } = await client.get(urlOf(book));
    const [cover, scanned] = await Promise.all(
      [...text.matchAll(/class="file" href="(.*?)"/g)].map(([, url]) => client.get(url.replaceAll("&amp;", "&"))),
    );
    expect([cover.text, cover.headers.get("content-type")]).toEqual(["<script>", "application/octet-stream"]);
    expect(cover.headers.get("content-disposition")).toMatch(/^attachment/);
    expect([scanned.text, scanned.headers.get("content-type")]).toEqual(["scanned", "image/png"]);
    await edit(client, urlOf(book), { "cover-clear": "on" });
    expect([(await Book.objects.get()).cover.name, (await Note.objects.get()).scan.name]).toEqual(["", "scan.png"]);
    expect((await client.get(`${urlOf(book, "file")}?field=cover`)).status).toBe(404);
  });

  test("an inline's rows are all reached by pages, and saving one page leaves the others", async () => {
    const [client, book] = [await staff(), await makeBook("Moss")];
    for (const name of "abcde") await Note.objects.create({ book, name, scan: new File([name], "scan.txt") });
    const first = await client.get(urlOf(book));
    expect(first.text).toContain("Showing 1 to 3 of 5 notes.");
    const url = `${urlOf(book)}?_notes_page=2`;
    expect(first.text).toContain(`href="${url}#inline-notes"`);
    const scanUrl = /href="([^"]*field=scan[^"]*)"/.exec((await client.get(url)).text)![1].replaceAll("&amp;", "&");
    expect((await client.get(scanUrl)).text).toBe("d");

    const saved = await edit(client, url, { "notes-0-name": "D", "notes-1-DELETE": "on", _continue: "" });
    expect(saved.headers.get("location")).toBe(url);
    expect((await Note.objects.orderBy("pk").valuesList("name", { flat: true })).join("")).toBe("abcD");
    expect((await client.get(`${urlOf(book)}?_notes_page=99`)).text).toContain("Showing 4 to 4 of 4 notes.");
  });

  test("an inline's maximum counts the rows on its other pages", async () => {
    const [client, book] = [await staff(), await makeBook("Moss")];
    await Note.objects.bulkCreate([..."abcd"].map((name) => ({ book, name })));
    const refused = await edit(client, urlOf(book), { "notes-TOTAL_FORMS": 4, "notes-3-name": "e" });
    expect(notesIn(refused)).toContain("There can be at most 4 notes.");
    expect(await Note.objects.count()).toBe(4);
  });

  test("a model's own delete() runs, in a bulk deletion too", async () => {
    const book = await makeBook("Moss");
    await Loan.objects.bulkCreate([
      { book, name: "One" },
      { book, name: "Two" },
    ]);
    await (await staff()).post("/admin/library/loan/", { action: "deleteSelected", _across: 1, _confirmed: "" });
    expect([await Loan.objects.count(), (await Book.objects.get()).loans]).toEqual([0, 2]);
  });

  test("links that have a model of their own are edited in an inline, and get no input", async () => {
    const [client, tag] = [await staff(), await Tag.objects.create({ name: "sea" })];
    const card = { "cards-0-id": crypto.randomUUID(), "cards-0-name": "Card", "cards-0-tag": tag.id };
    expect((await edit(client, "/admin/library/shelf/add/", { code: "a", name: "Top", ...card })).status).toBe(302);
    expect(String(await (await Shelf.objects.get()).tags.all())).toBe("sea");
  });

  test("text, UUID and odd keys work in every URL and action", async () => {
    const client = await staff();
    const codes = ["a/b", "add", ".", "..", "a_2Fb", "50%", "x?y#z", " ø ", "_", "", "two\nlines", "back\\slash"];
    await Shelf.objects.bulkCreate(codes.map((code) => ({ code, name: "Shelf" })));
    await Card.objects.create({ id: crypto.randomUUID(), name: "Card", shelfId: "a/b" });
    const shelves = await client.get("/admin/library/shelf/");
    for (const url of [...linksIn(await client.get("/admin/library/card/")), ...linksIn(shelves)]) {
      expect([url, (await edit(client, url, { name: "Renamed", code: "other" })).status]).toEqual([url, 302]);
      expect(historyIn(await client.get(url.replace("change", "history")))).toHaveLength(1);
    }
    expect((await Shelf.objects.filter({ name: "Renamed" })).map(({ code }) => code).sort()).toEqual(codes.sort());
    for (const key of ["card/junk", "book/1.5", "book/99999999999999999999", "book/_", "shelf/_00"])
      expect([key, (await client.get(`/admin/library/${key}/change/`)).status]).toEqual([key, 404]);
    const _selected = [...shelves.text.matchAll(/name="_selected" value="(.*?)"/g)].map(([, key]) => key);
    await client.post("/admin/library/shelf/", { action: "deleteSelected", _selected, _confirmed: "" });
    expect([await Shelf.objects.count(), await Card.objects.count()]).toEqual([0, 0]);
  });
});
