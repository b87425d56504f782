import { setTimeout } from "node:timers/promises";
import { AdminSite, inline, LogEntry } from "@quintette/admin";
import { createSuperuser, hashers } from "@quintette/auth";
import { serve } from "@quintette/http";
import { createTables, migrate } from "@quintette/migrations";
import { F } from "@quintette/models";
import { describeEachDatabase } from "@quintette/test-support";
import { Project } from "quintette";
import { afterAll, beforeAll, expect, test } from "vitest";
import { Book, MODELS, Note, Tag } from "./support/library.js";
import { fieldsIn, notesIn } from "./support/pages.js";
import { configOf, makeBook } from "./support/site.js";

// The pause leaves room for a second save to slip in between the check and the write.
const beforeSave = () => setTimeout(30);
const admin = new AdminSite().register(Book, { inlines: [inline(Note)], beforeSave }).register(Note, { beforeSave });

// These need transactions that really commit, so there is no sandbox around them.
describeEachDatabase("two people editing one row", (database) => {
  let project,
    server,
    made = 0;
  const cookies = new Map([["csrftoken", "a".repeat(32)]]);

  async function send(path: string, fields?: object) {
    const entries = Object.entries(fields ?? {}).flatMap(([name, value]) =>
      [value].flat().map((each) => [name, String(each)]),
    );
    const headers = {
      cookie: [...cookies].map((pair) => pair.join("=")).join("; "),
      "x-csrftoken": cookies.get("csrftoken")!,
    };
    const post = fields && { method: "POST", body: new URLSearchParams(entries as any) };
    const response = await fetch(server.url + path, { ...post, headers, redirect: "manual" });
    for (const cookie of response.headers.getSetCookie()) cookies.set(...(cookie.split(/[=;]/, 2) as [string, string]));
    cookies.delete("messages");
    return { status: response.status, text: await response.text() };
  }

  beforeAll(async () => {
    const auth = { hashers: [hashers.pbkdf2Sha256({ iterations: 1 })] };
    project = new Project(configOf(admin, { database: await database.create(), auth }), import.meta.dirname);
    await migrate({ apps: project.apps });
    await createTables(MODELS);
    await createSuperuser({ username: "root", password: "secret" });
    server = await serve(project.handler, { port: 0 });
    await send("/admin/login/", { username: "root", password: "secret" });
  }, 60_000);
  afterAll(() => server.close().then(() => project.close()));

  async function open() {
    const book = await makeBook(`Book ${++made}`);
    const note = await Note.objects.create({ book, name: "Note" });
    const url = `/admin/library/book/${book.id}/change/`;
    return {
      book,
      note,
      url,
      fields: fieldsIn(await send(url)),
      pages: async () => (await Book.objects.get({ pk: book.id })).pages,
    };
  }

  test.for([
    ["a field", ({ book }) => book.assign({ state: "out" }).save(), "State is now: Published"],
    ["a link", async ({ book }) => book.tags.add(await Tag.objects.create({ name: "sea" })), "Tags is now: sea"],
    ["an inline's row", ({ note }) => note.assign({ name: "Other" }).save(), "Notes changed"],
    ["a new row of an inline", ({ book }) => Note.objects.create({ book, name: "More" }), "Notes changed"],
    ["a deleted row of an inline", ({ note }) => note.delete(), "Notes changed"],
  ] as const)("the second is told of %s, and keeps their input", async ([, change, told]) => {
    const opened = await open();
    await change(opened);
    const refused = await send(opened.url, { ...opened.fields, pages: 7 });
    expect([refused.status, fieldsIn(refused).pages]).toEqual([409, ["7"]]);
    expect(notesIn(refused)).toContain(told);
    expect((await send(opened.url, fieldsIn(refused))).status).toBe(409);
    expect(await opened.pages()).toBe(0);
  });

  test("overwriting takes a tick, which covers only the changes that were shown", async () => {
    const { book, url, fields, pages } = await open();
    const overwrite = (page) =>
      send(url, { ...fieldsIn(page), _overwrite: /"_overwrite" value="(.*?)"/.exec(page.text)![1] });
    await book.assign({ pages: 1 }).save();
    const first = await send(url, { ...fields, pages: 7 });
    await book.assign({ pages: 2 }).save();
    const second = await overwrite(first);
    expect([second.status, await pages()]).toEqual([409, 2]);
    expect([(await overwrite(second)).status, await pages()]).toEqual([302, 7]);
  });

  test("a post with no version is refused, and a counter that the form lacks is neither a conflict nor lost", async () => {
    const { book, url, fields } = await open();
    await Book.objects.filter({ pk: book.id }).update({ loans: F("loans").add(1) });
    expect((await send(url, { ...fields, _version: [] })).status).toBe(409);
    expect((await send(url, { ...fields, pages: 7 })).status).toBe(302);
    expect(await Book.objects.get({ pk: book.id })).toMatchObject({ loans: 1, pages: 7 });
  });

  test("of several saves at once, exactly one wins", async () => {
    const { url, fields, pages, book } = await open();
    const responses = await Promise.all([1, 2, 3, 4].map((count) => send(url, { ...fields, pages: count })));
    const statuses = responses.map(({ status }) => status);
    expect(statuses.toSorted()).toEqual([302, 409, 409, 409]);
    expect(await pages()).toBe(statuses.indexOf(302) + 1);
    expect(await LogEntry.objects.filter({ objectRepr: book.title }).count()).toBe(1);
  });

  test("also when one edits an inline's row on that row's own page", async () => {
    const { url, fields, note } = await open();
    const own = `/admin/library/note/${note.id}/change/`;
    const ownFields = fieldsIn(await send(own));
    const both = await Promise.all([
      send(own, { ...ownFields, name: "A" }),
      send(url, { ...fields, "notes-0-name": "B" }),
    ]);
    expect(both.map(({ status }) => status).sort()).toEqual([302, 409]);
  });
});
