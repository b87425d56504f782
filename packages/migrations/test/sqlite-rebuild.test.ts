import { fields } from "@quintette/fields";
import { alterField, createModel, introspect, migrate, removeField, runSql, stateOnly } from "@quintette/migrations";
import { connect } from "@quintette/models";
import { expect, onTestFinished, test } from "vitest";
import { appWith } from "./support/project.js";

const HAND_MADE = `
  create table shop_item (
    id integer primary key autoincrement, -- a comment, with a comma
    [name] varchar(9) collate nocase not null default 'a, (b' constraint lower_case check (name = lower(name)),
    spare text,
    extra text default null,
    doubled integer generated always as (id * 2),
    unique (name, extra)
  );
  create table child (item_id integer references shop_item (id) on delete cascade not deferrable);
  create table log (line text);
  create index by_extra on shop_item (extra) where extra is not null;
  create index by_spare on shop_item (spare);
  create trigger logged after insert on shop_item begin insert into log values (new.name); end;
  create trigger counted after delete on child begin update shop_item set extra = 'lost'; end;
  create view names as select name from shop_item;
  insert into shop_item (id, name, extra) values (1, 'one', 'kept'), (50, 'gone', null);
  delete from shop_item where id = 50;
  insert into child values (1);`;

async function start(...operations) {
  const database = connect("sqlite::memory:");
  onTestFinished(() => database.close());
  const declared = createModel("Item", { name: fields.char({ maxLength: 9 }), spare: fields.text({ null: true }) });
  const apps = [appWith([runSql(HAND_MADE), stateOnly(declared)], operations)];
  await migrate({ apps, app: "shop", target: "0001" });
  return { database, apps };
}

const widen = alterField("Item", "name", fields.char({ maxLength: 40 }));

test("a rebuild keeps rows, children, indexes, triggers, views, the sequence and all that no model declares", async () => {
  const { database, apps } = await start(widen, removeField("Item", "spare"));
  const [before] = await introspect(database, ["shop_item"]);
  await migrate({ apps });
  const [after] = await introspect(database, ["shop_item"]);
  expect(after.items).toEqual(before.items.filter(({ name }) => name !== "by_spare"));
  expect(after.columns.map(({ name, type }) => `${name} ${type}`)).toEqual([
    "id integer",
    "name varchar(40)",
    "extra text",
    "doubled integer",
  ]);
  await database.script("insert into shop_item default values");
  expect(await database.rows("select * from shop_item")).toEqual([
    [1, "one", "kept", 2],
    [51, "a, (b", null, 102],
  ]);
  expect(await database.rows("select line from log")).toEqual([["one"], ["gone"], ["a, (b"]]);
  expect(await database.rows("select * from names where name = 'ONE'")).toEqual([["one"]]);
  expect(await database.rows("select * from child")).toEqual([[1]]);
  await database.script("delete from shop_item where id = 1");
  expect(await database.rows("select * from child")).toEqual([]);
});

test("a column that a trigger or view uses is not dropped", async () => {
  const { apps } = await start(removeField("Item", "name"));
  await expect(migrate({ apps })).rejects.toThrow(/(trigger logged|view names) uses shop_item\.name/);
});

test("foreign keys are checked before the commit", async () => {
  const { database, apps } = await start(widen, runSql("delete from shop_item"));
  await expect(migrate({ apps })).rejects.toMatchObject({ cause: { code: "foreign_key_violation" } });
  expect(await database.rows("select name from shop_item")).toEqual([["one"]]);
  expect(await database.rows("pragma foreign_keys")).toEqual([[1]]);
});

test("inside a transaction, where foreign keys cannot go off, it refuses to start", async () => {
  const { database, apps } = await start(widen);
  await expect(database.atomic(() => migrate({ apps }))).rejects.toMatchObject({ code: "not_supported" });
});
