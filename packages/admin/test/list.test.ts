import { AdminSite, LogEntry } from "@quintette/admin";
import { ValidationError } from "@quintette/fields";
import { JsonResponse } from "@quintette/http";
import { Count } from "@quintette/models";
import { html } from "@quintette/templates";
import { describeEachDatabase } from "@quintette/test-support";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { Book, Card, Tag, Writer } from "./support/library.js";
import { linksIn, notesIn, rowsIn } from "./support/pages.js";
import { makeBook, useAdmin } from "./support/site.js";

const LIST = "/admin/library/book/";

const admin = new AdminSite()
  .register(Book, {
    listDisplay: [
      "title",
      "writer__name",
      "state",
      "hidden",
      "shout",
      { label: "Bold", value: (book) => html`<b>${book.title}</b>`, orderBy: "pages" },
      { label: "Tags", expression: Count("tags") },
    ],
    listFilter: [
      "state",
      "hidden",
      "addedAt",
      "writer",
      "tags",
      "pages",
      { name: "size", choices: { long: "Long" }, filter: (books) => books.filter({ pages__gt: 100 }) },
    ],
    searchFields: ["title", "^writer__name", "tags__name", "pages"],
    dateHierarchy: "addedAt",
    ordering: ["title"],
    csv: ["title", "pages", "state", "writer", "addedAt"],
    actions: {
      publish: { run: async (books) => `Published ${await books.update({ state: "out" })}.` },
      count: { permission: "view", run: async (books) => new JsonResponse(await books.count()) },
      wipe: { confirm: "Really?", run: async (books) => void (await books.update({ pages: 0 })) },
      fail: {
        async run(books) {
          await books.update({ pages: 1 });
          throw new ValidationError("Not today.");
        },
      },
    },
  })
  .register(Tag, { listPerPage: 2, csv: false, actions: { deleteSelected: false } })
  .register(Card, { dateHierarchy: "due", listFilter: ["due"] })
  .register(Writer, { csv: ["name"], ordering: ["id"] });

describeEachDatabase("the list", ({ kind }) => {
  const { staff } = useAdmin(admin, kind);
  const ids: any = {};

  beforeAll(async () => {
    const bo = await Writer.objects.create({ name: "Bo", pin: "1234" });
    const [sea, salt] = await Tag.objects.bulkCreate([{ name: "sea" }, { name: "seas" }, { name: "sky" }]);
    const tides = await makeBook("Tides <i>", { pages: 300, state: "out", addedAt: new Date("2024-03-09T23:59:59Z") });
    await tides.tags.add(sea, salt);
    const atlas = await makeBook("Atlas of rain", { pages: 20, writer: bo, addedAt: new Date() });
    await makeBook("Moss", { pages: -5, hidden: true });
    Object.assign(ids, { bo: bo.id, sea: sea.id, tides: tides.id, atlas: atlas.id });
  });

  const [ATLAS, MOSS, TIDES] = ["Atlas of rain", "Moss", "Tides <i>"];

  test("shows fields, paths, choices, getters, functions and expressions, with text escaped", async () => {
    const { text } = await (await staff()).get(LIST);
    const cells = '<td>Ann</td><td>Published</td><td><span class="flag no">No</span></td><td>TIDES &lt;I&gt;</td>';
    expect(text).toContain(`${cells}<td><b>Tides &lt;i&gt;</b></td><td>2</td>`);
    expect(text).toContain("Writer name");
  });

  test("sorts, searches and filters", async () => {
    const client = await staff();
    const cases: [object, string[]][] = [
      [{}, [ATLAS, MOSS, TIDES]],
      [{ o: "-title" }, [TIDES, MOSS, ATLAS]],
      [{ o: "6" }, [MOSS, ATLAS, TIDES]],
      [{ o: "-7" }, [TIDES, MOSS, ATLAS]],
      [{ q: "SEA" }, [TIDES]],
      [{ q: "rain bo" }, [ATLAS]],
      [{ q: '"rain atlas"' }, []],
      [{ q: "nn" }, []],
      [{ q: "300" }, [TIDES]],
      [{ q: "%" }, []],
      [{ q: "99999999999999999999" }, []],
      [{ state: "out" }, [TIDES]],
      [{ hidden: "True" }, [MOSS]],
      [{ hidden: "False", size: "long" }, [TIDES]],
      [{ writer: ids.bo }, [ATLAS]],
      [{ tags: ids.sea }, [TIDES]],
      [{ tags: "(none)" }, [ATLAS, MOSS]],
      [{ pages: 20 }, [ATLAS]],
      [{ addedAt: "week" }, [ATLAS]],
      [{ addedAt: "(none)" }, [MOSS]],
      [{ addedAt__period: "2024" }, [TIDES]],
      [{ addedAt__period: "2024-03-09" }, [TIDES]],
      [{ addedAt__period: "2024-03-10" }, []],
      [{ addedAt__period: "9999" }, []],
      [{ addedAt__period: "0001" }, []],
    ];
    for (const [query, titles] of cases) {
      const page = await client.get(LIST, { query: query as any });
      expect([query, page.status, rowsIn(page)]).toEqual([query, 200, titles]);
    }
  });

  test("refuses whatever the options do not declare, in the list and in the export", async () => {
    const client = await staff();
    const probes = [
      "writer__pin=1234",
      "writer__pin__startswith=1",
      "o=writer__pin",
      "o=slug",
      "o=shout",
      "o=?",
      "__proto__=1",
    ];
    const misspelt = [
      "size=constructor",
      "pages=x",
      "writer=x",
      "addedAt=never",
      "addedAt__period=2024-13",
      "hidden=(none)",
    ];
    for (const query of [...probes, ...misspelt]) {
      for (const url of [LIST, `${LIST}export/`])
        expect([query, (await client.get(`${url}?${query}`)).status]).toEqual([query, 400]);
    }
  });

  test("the date hierarchy offers only periods that have rows", async () => {
    const client = await staff();
    const periods = async (url) => [
      ...(await client.get(url)).text.matchAll(/<a href="[^"]*__period=([\d-]+)">[^<]*<\/a>/g),
    ];
    const offered = async (url) => [...new Set((await periods(url)).map((match) => match[1]))];
    expect(await offered(LIST)).toEqual(["2024", String(new Date().getUTCFullYear())]);
    expect(await offered(`${LIST}?addedAt__period=2024-03`)).toContain("2024-03-09");
    await Card.objects.create({ id: crypto.randomUUID(), name: "One", due: "2020-05-06" });
    expect(await offered("/admin/library/card/")).toEqual(["2020-05"]);
    expect(rowsIn(await client.get("/admin/library/card/?due__period=2020-05-06"))).toEqual(["One"]);
  });

  test("pages, and comes back to the same page after a save", async () => {
    const client = await staff();
    expect(rowsIn(await client.get("/admin/library/tag/"))).toEqual(["sky", "seas"]);
    const last = await client.get("/admin/library/tag/?p=9");
    expect(rowsIn(last)).toEqual(["sea"]);
    expect(last.text).not.toContain("Choose an action");
    expect((await client.get(linksIn(last)[0])).text).toContain('href="/admin/library/tag/?p=9"');
    expect((await client.get("/admin/library/tag/export/")).status).toBe(404);
  });

  test("an action gets the selected rows, or all that match, and is logged", async () => {
    const client = await staff();
    const done = await client.post(LIST, { action: "publish", _selected: [ids.atlas, "junk"] }, { follow: true });
    expect(notesIn(done)).toBe("Published 1.");
    expect(await LogEntry.objects.valuesList("objectRepr", "changeMessage")).toEqual([[ATLAS, "Ran “Publish”."]]);
    expect((await client.post(`${LIST}?q=sea`, { action: "count", _across: 1 })).json()).toBe(1);
    expect(
      notesIn(await client.post(`${LIST}?q=sea&state=draft`, { action: "publish", _across: 1 }, { follow: true })),
    ).toBe("Published 0.");
    expect(notesIn(await client.post(LIST, { action: "publish" }, { follow: true }))).toContain("Nothing was done");
    expect((await client.post(LIST, { action: "toString", _across: 1 })).status).toBe(400);
  });

  test("an action can ask first, and one that fails leaves nothing behind", async () => {
    const client = await staff();
    const pages = async () => (await Book.objects.get({ pk: ids.tides })).pages;
    expect(notesIn(await client.post(LIST, { action: "fail", _across: 1 }, { follow: true }))).toBe("Not today.");
    expect(notesIn(await client.post(LIST, { action: "wipe", _across: 1 }))).toBe("Really?");
    expect([await pages(), await LogEntry.objects.count()]).toEqual([300, 0]);
    await client.post(LIST, { action: "wipe", _across: 1, _confirmed: "" });
    expect(await pages()).toBe(0);
  });

  test("exports what is listed or selected, in the list's order", async () => {
    const client = await staff();
    const file = await client.get(`${LIST}export/?writer=${(await Writer.objects.get({ name: "Ann" })).id}&o=-7`);
    expect(file.headers.get("content-disposition")).toBe('attachment; filename="books.csv"');
    expect([...file.bytes.slice(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
    expect(file.text.split("\r\n")).toEqual([
      '"Title","Pages","State","Writer","Added at"',
      '"Tides <i>",300,"Published","Ann","2024-03-09T23:59:59.000Z"',
      '"Moss",-5,"In draft","Ann",""',
      "",
    ]);
    expect(
      (await client.post(LIST, { action: "exportSelected", _selected: ids.atlas })).text.split("\r\n"),
    ).toHaveLength(3);
  });

  test("no exported cell can become a formula, whichever separator a spreadsheet expects", async () => {
    const unit = fc.constantFrom(...'=+-@＝ \t\r\n\u00a0\u200b;"a1');
    const names = ["=1+1", ...fc.sample(fc.string({ unit, maxLength: 6 }), { seed: 8, numRuns: 400 })];
    await Writer.objects.bulkCreate(names.map((name) => ({ name })));
    const { text } = await (await staff()).get("/admin/library/writer/export/");
    const cells = [...text.matchAll(/"((?:[^"]|"")*)"\r\n/g)].map(([, cell]) => cell.replaceAll('""', '"')).slice(3);
    expect(cells.map((cell) => cell.replaceAll("'", ""))).toEqual(names);
    for (const piece of [...cells, ...text.split(/[;\t\r\n]/)]) expect(piece).not.toMatch(/^[\s"\u200b]*[=+\-@＝]/);
  });
});
