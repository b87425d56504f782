import { fields } from "@quintette/fields";
import { connect, F, Model } from "@quintette/models";
import { CursorPaginator, InvalidCursor, Paginator } from "@quintette/pagination";
import { describeEachDatabase } from "@quintette/test-support";
import { afterAll, beforeAll, expect, test } from "vitest";
import { sortedIds, walk } from "./walk.js";

class Entry extends Model("paging.Entry", {
  score: fields.integer({ null: true }),
  name: fields.char({ maxLength: 10 }),
  price: fields.decimal({ maxDigits: 5, decimalPlaces: 2, null: true }),
  seen: fields.dateTime({ null: true }),
  day: fields.date(),
}) {}

// `seen` is a count of microseconds: Django writes instants that differ by less than a Date can tell.
const ROWS = Array.from({ length: 23 }, (_, index) => ({
  id: index + 1,
  score: [2, null, -1, 2, 0][index % 5]!,
  name: (index * 7) % 3,
  price: [9.5, 10.25, null][index % 3]!,
  seen: [300, 100, null, 1200, 100, 200, 1000][index % 7]!,
  day: (index % 2) + 1,
}));

const INSTANT_TYPES = { sqlite: "datetime", postgres: "timestamp with time zone", mysql: "datetime(6)" };

describeEachDatabase("querysets", (server) => {
  let database;
  beforeAll(async () => {
    database = connect(await server.create());
    const columns = `score integer, name varchar(10) not null, price decimal(5, 2), seen ${INSTANT_TYPES[server.kind]}, day date not null`;
    await database.run(`create table paging_entry (id bigint primary key, ${columns})`, []);
    const values = ROWS.map(({ id, score, name, price, seen, day }) => {
      const instant = seen && `'2026-01-01 00:00:00.${String(seen).padStart(6, "0")}'`;
      return `(${id}, ${score}, 'n${name}', ${price}, ${instant}, '2026-01-0${day}')`;
    });
    await database.run(`insert into paging_entry values ${values.join()}`, []);
  });
  afterAll(() => database.close());

  test("numbered pages", async () => {
    const page = await new Paginator(Entry.objects.orderBy("-id"), { perPage: 10, orphans: 3 }).getPage("99");
    expect([page.number, page.length, page[0]?.id, page.paginator.count]).toEqual([2, 13, 13, 23]);
  });

  test.each([
    [],
    ["score"],
    ["-score"],
    ["seen"],
    ["-seen", "name"],
    ["name", "-price", "score"],
    ["-day", "price"],
    ["day", "-id"],
  ] as const)("a cursor gives each row once by %s %s %s", async (...ordering) => {
    for (const perPage of [1, 4]) {
      const ids = await walk(new CursorPaginator(Entry.objects.all(), { perPage, ordering }));
      expect(ids).toEqual(sortedIds(ROWS, ordering, ordering.at(-1)?.startsWith("-") ? -1 : 1));
    }
  });

  test("a cursor keeps the filter, orders by an annotation, and overrides an earlier direction", async () => {
    const source = Entry.objects
      .filter({ name: "n1" })
      .annotate({ twice: F("score").mul(2) })
      .values("id", "twice")
      .reverse();
    const ids = await walk(new CursorPaginator(source, { perPage: 2, ordering: ["twice"] }));
    expect(ids).toEqual(
      sortedIds(
        ROWS.filter((row) => row.name === 1),
        ["score"],
      ),
    );
  });

  test("a forged cursor is refused", async () => {
    const paginator = new CursorPaginator(Entry.objects.all(), { perPage: 2, ordering: ["seen"] });
    for (const key of [["dsoon", 1], ["tsoon", 1], [true, 1], [null, "tx"], [null, null], [null]]) {
      const cursor = Buffer.from(JSON.stringify(["seen", false, ...key])).toString("base64url");
      await expect(paginator.page(cursor), String(key)).rejects.toBeInstanceOf(InvalidCursor);
    }
  });

  test("rows that lack an ordered column are explained", async () => {
    const paginator = new CursorPaginator(Entry.objects.values("name"), { perPage: 2, ordering: ["name"] });
    await expect(paginator.page()).rejects.toThrow('cannot order by "id"');
  });

  test("deleting the cursor's own row loses no other", async () => {
    const paginator = new CursorPaginator(Entry.objects.all(), { perPage: 5, ordering: ["score"] });
    const first = await paginator.page();
    await database.run(`delete from paging_entry where id = ${first.at(-1)!.id}`, []);
    expect((await paginator.page(first.nextCursor)).map((row) => row.id)).toEqual(
      sortedIds(ROWS, ["score"]).slice(5, 10),
    );
  });
});
