import { AdminSite, adminUrls, inline } from "@quintette/admin";
import { User } from "@quintette/auth";
import { describeEachDatabase } from "@quintette/test-support";
import { beforeAll, expect, test } from "vitest";
import { Book, Loan, Note, Tag, Writer } from "./support/library.js";
import { edit, errorsIn, fieldsIn, historyIn, notesIn } from "./support/pages.js";
import { makeBook, useAdmin } from "./support/site.js";

const queryset = (rows, { user }) => (user.isSuperuser ? rows : rows.filter({ hidden: false }));

const admin = new AdminSite()
  .register(Book, {
    queryset,
    exclude: ["hidden"],
    listFilter: ["writer", "tags", "pages"],
    dateHierarchy: "addedAt",
    autocompleteFields: ["writer"],
    inlines: [inline(Note, { exclude: ["hidden"] })],
    actions: {
      publish: { run: async (books) => `Published ${await books.update({ state: "out" })}.` },
      stamp: { permission: "library.change_loan", run: () => "Stamped." },
    },
    canChange: (book) => book.title !== "Frozen",
    canDelete: (book) => book.title !== "Frozen",
  })
  .register(Writer, { queryset, searchFields: ["name"] })
  .register(Tag, { queryset, canAdd: () => false })
  .register(Note, { queryset, canChange: (note) => note.name !== "Frozen" });

const every = (...models) =>
  models.flatMap((model) => ["view", "add", "change", "delete"].map((verb) => `${verb}_${model}`));
const EVERYTHING = every("book", "writer", "tag", "note", "loan");
const BOOKS = "/admin/library/book/";

describeEachDatabase("access", ({ kind }) => {
  const { site, staff } = useAdmin(admin, kind);
  let open, secret, frozen, mixed, secretWriter, secretTag, secretNote;

  beforeAll(async () => {
    secretWriter = await Writer.objects.create({ name: "SECRET writer", hidden: true });
    secretTag = await Tag.objects.create({ name: "SECRET tag", hidden: true });
    const cover = new File(["x"], "cover.txt");
    open = await makeBook("Open", { cover });
    frozen = await makeBook("Frozen");
    mixed = await makeBook("Mixed");
    secret = await makeBook("SECRET book", {
      hidden: true,
      cover,
      writer: secretWriter,
      pages: 4242,
      addedAt: new Date("1999-01-01"),
    });
    await secret.tags.add(secretTag, await Tag.objects.create({ name: "Only on a hidden book" }));
    secretNote = await Note.objects.create({ book: mixed, name: "SECRET note", hidden: true, scan: cover });
    await Note.objects.create({ book: mixed, name: "Plain note" });
  });

  /** The route's name, the request, and the permissions of which any one opens it. */
  const routes = (id): [string, string, object | undefined, string[]][] => [
    ["appIndex", "/admin/library/", undefined, ["view", "add", "change"]],
    ["list", BOOKS, undefined, ["view", "change"]],
    ["list", BOOKS, { action: "exportSelected", _selected: id }, ["view", "change"]],
    ["list", BOOKS, { action: "publish", _selected: id }, ["change"]],
    ["list", BOOKS, { action: "stamp", _selected: id }, []],
    ["list", BOOKS, { action: "deleteSelected", _selected: id }, []],
    ["export", `${BOOKS}export/`, undefined, ["view", "change"]],
    ["add", `${BOOKS}add/`, undefined, ["add"]],
    ["add", `${BOOKS}add/`, {}, ["add"]],
    ["autocomplete", `${BOOKS}autocomplete/?field=writer`, undefined, ["add"]],
    ["autocomplete", `${BOOKS}autocomplete/?filter=writer`, undefined, ["view", "change"]],
    ["autocomplete", `${BOOKS}autocomplete/?field=writer&key=${id}`, undefined, ["change"]],
    ["change", `${BOOKS}${id}/change/`, undefined, ["view", "change"]],
    ["change", `${BOOKS}${id}/change/`, {}, ["change"]],
    ["history", `${BOOKS}${id}/history/`, undefined, ["view", "change"]],
    ["file", `${BOOKS}${id}/file/?field=cover`, undefined, ["view", "change"]],
    ["password", "/admin/auth/user/1/password/", undefined, []],
    ["password", "/admin/auth/user/1/password/", {}, []],
    ["delete", `${BOOKS}${id}/delete/`, undefined, ["delete"]],
    ["delete", `${BOOKS}${id}/delete/`, {}, ["delete"]],
  ];
  const send = (client, url, form) => (form ? client.post(url, form) : client.get(url));

  test("the table has every route that needs a permission", () => {
    const named = new Set([...routes(1).map(([name]) => name), "index", "login", "logout", "passwordChange"]);
    expect(
      adminUrls
        .list()
        .map(({ viewName }) => viewName)
        .sort(),
    ).toEqual([...named].sort());
  });

  test("guests, users who are not staff and staff who are switched off are sent to log in", async () => {
    const [outsider, former] = [await staff(), await staff()];
    await outsider.user.assign({ isStaff: false }).save();
    await former.user.assign({ isActive: false }).save();
    for (const client of [site.client(), outsider, former]) {
      for (const [, url, form] of [
        ...routes(open.id),
        ["", "/admin/"],
        ["", "/admin/password_change/"],
        ["", "/admin/no/such/"],
      ])
        expect((await send(client, url, form)).headers.get("location")).toBe(
          `/admin/login/?next=${encodeURIComponent(url)}`,
        );
    }
  });

  test.for(["none", "view", "add", "change", "delete"])("with the permission: %s", async (verb) => {
    const client = await staff([`${verb}_book`, ...(verb === "none" || verb === "delete" ? [] : ["view_writer"])]);
    for (const [name, url, form, verbs] of routes(open.id)) {
      const { status } = await send(client, url, form);
      const outcome = [200, 302, 409].includes(status) ? "allowed" : status;
      expect([url, form, outcome]).toEqual([
        url,
        form,
        verbs.includes(verb) ? "allowed" : name === "appIndex" ? 404 : 403,
      ]);
    }
  });

  test("a row that is out of reach is missing from every route, and nothing happens to it", async () => {
    const client = await staff(EVERYTHING);
    for (const [name, url, form] of routes(secret.id).filter(([name]) => name !== "password")) {
      const { status, text } = await send(client, url, form && { ...form, _confirmed: "" });
      expect(text, url).not.toMatch(/SECRET|>4242<|1999<|Only on a hidden book(?=<\/a>)/);
      if (name !== "list" && url.match(new RegExp(`[/=]${secret.id}\\b`))) expect([url, status]).toEqual([url, 404]);
    }
    expect((await client.get(`${BOOKS}${mixed.id}/file/?inline=notes&field=scan&row=${secretNote.id}`)).status).toBe(
      404,
    );
    expect((await client.get(`${BOOKS}?writer=${secretWriter.id}`)).text).not.toContain("SECRET");
    expect((await Book.objects.get({ pk: secret.id })).state).toBe("draft");
  });

  test("nor can it be chosen, though a link that exists is kept", async () => {
    const client = await staff(EVERYTHING);
    const url = `${BOOKS}${open.id}/change/`;
    const refused = await edit(client, url, {
      writer: secretWriter.id,
      tags: secretTag.id,
      "notes-0-name": "x",
      "notes-0-by": secretWriter.id,
    });
    expect(errorsIn(refused)).toHaveLength(3);
    expect(refused.text).not.toContain("SECRET");
    await open.tags.add(secretTag);
    expect((await edit(client, url, { pages: 1 })).status).toBe(302);
    expect(await open.tags.count()).toBe(1);
  });

  test("a search box needs permission to view what it searches", async () => {
    const client = await staff(every("book"));
    for (const query of ["field=writer", "filter=writer", "filter=tags"])
      expect((await client.get(`${BOOKS}autocomplete/?${query}`)).status).toBe(403);
    for (const query of ["field=title", "field=constructor", "filter=pages", "inline=notes&field=by"])
      expect((await client.get(`${BOOKS}autocomplete/?${query}`)).status).toBe(404);
    expect((await client.get(`${BOOKS}add/`)).text).toContain('<select name="writer"');
  });

  test("the hooks for one row hold on its pages and in actions", async () => {
    const client = await staff();
    const page = await client.get(`${BOOKS}${frozen.id}/change/`);
    expect([notesIn(page), fieldsIn(page).title]).toEqual(["You may view this book, but not change it.", undefined]);
    for (const [url, form] of [
      [`${BOOKS}${frozen.id}/change/`, {}],
      [`${BOOKS}${frozen.id}/delete/`, {}],
      [BOOKS, { action: "publish", _across: 1 }],
      ["/admin/library/tag/add/", { name: "New" }],
    ] as const)
      expect([url, (await client.post(url, form)).status]).toEqual([url, 403]);
    expect((await client.post(BOOKS, { action: "deleteSelected", _across: 1, _confirmed: "" })).status).toBe(409);
    expect(await Book.objects.filter({ state: "draft" }).count()).toBe(4);
  });

  test.for([
    ["none", "Plain note,Second"],
    ["view", "Plain note,Second"],
    ["add", "Plain note,Second,Added"],
    ["change", "Changed,Second"],
    ["delete", "Plain note"],
  ])("an inline with the permission: %s", async ([verb, expected]) => {
    await Note.objects.create({ book: mixed, name: "Second" });
    const client = await staff(["change_book", `${verb}_note`, ...(verb === "delete" ? ["view_note"] : [])]);
    const page = await client.get(`${BOOKS}${mixed.id}/change/`);
    expect(page.text.includes("Plain note")).toBe(verb !== "none" && verb !== "add");
    const stored = verb === "add" ? 0 : 2;
    const changes = verb === "add" ? {} : { "notes-0-name": "Changed", "notes-1-DELETE": "on" };
    const added = { "notes-TOTAL_FORMS": stored + 1, [`notes-${stored}-name`]: "Added" };
    expect((await client.post(page.url, { ...fieldsIn(page), ...changes, ...added })).status).toBe(302);
    expect(String(await Note.objects.filter({ hidden: false }).orderBy("id"))).toBe(expected);
  });

  test("an inline reaches no row that its own admin hides or freezes, and the history names none", async () => {
    const [root, client, url] = [await staff(), await staff(EVERYTHING), `${BOOKS}${mixed.id}/change/`];
    await Note.objects.create({ book: mixed, name: "Frozen" });
    expect((await edit(client, url, { "notes-0-id": secretNote.id, "notes-0-name": "Taken" })).status).toBe(200);
    expect((await edit(client, url, { "notes-1-name": "Thawed" })).status).toBe(302);
    expect(String(await Note.objects.orderBy("id"))).toBe("SECRET note,Plain note,Frozen");
    await edit(root, url, { "notes-0-name": "SECRET still" });
    expect(historyIn(await root.get(url.replace("change", "history")))[0]).toContain("SECRET still");
    expect(historyIn(await client.get(url.replace("change", "history")))[0]).toMatch(/Changed Name of one note\.$/);
  });

  test("the delete page lists what would follow, and deleting is logged", async () => {
    const [client, url] = [await staff(), `${BOOKS}${mixed.id}/delete/`];
    const page = await client.get(url);
    expect(notesIn(page)).toContain("This deletes 1 book and 2 notes.");
    expect(page.text).toContain("Plain note");
    expect(notesIn(await client.post(url, {}, { follow: true }))).toBe("Deleted the book “Mixed”.");
    expect(await Note.objects.count()).toBe(0);
    expect((await client.get("/admin/")).text).toContain("Deleted book");
  });

  test("a deletion is refused for protected rows, and for ones that the user may not delete", async () => {
    await Loan.objects.create({ book: open, name: "To Cleo" });
    await Note.objects.create({ book: frozen, name: "x" });
    const plain = await makeBook("Plain");
    await Note.objects.create({ book: plain, name: "Unseen note" });
    for (const [book, permissions, told, named] of [
      [open, EVERYTHING, "protected by 1 loan", true],
      [open, every("book"), "protected by 1 loan", false],
      [mixed, EVERYTHING, "notes that you do not have permission to delete", false],
      [plain, every("book"), "notes that you do not have permission to delete", false],
    ]) {
      const page = await (await staff(permissions)).post(`${BOOKS}${book.id}/delete/`, {});
      expect([page.status, /To Cleo|SECRET|Unseen/.test(page.text)]).toEqual([409, named]);
      expect(notesIn(page)).toContain(told);
    }
    expect(await Book.objects.count()).toBe(5);
  });

  test("only staff can log in, and next stays on the site", async () => {
    for (const [username, isStaff, next, location] of [
      ["reader", false, "", null],
      ["editor", true, BOOKS, BOOKS],
      ["wanderer", true, "//example.org/", "/admin/"],
    ] as const) {
      const [user, client] = [new User({ username, isStaff }), site.client()];
      await user.setPassword("secret");
      await user.save();
      expect((await client.post("/admin/login/", { username, password: "secret", next })).headers.get("location")).toBe(
        location,
      );
      expect((await client.get("/admin/")).status).toBe(isStaff ? 200 : 302);
      expect((await client.post("/admin/logout/", {}, { follow: true })).url).toBe("/admin/login/");
      expect((await client.get("/admin/")).status).toBe(302);
    }
  });
});
