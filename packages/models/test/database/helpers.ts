import { connect } from "@quintette/models";
import { afterAll, beforeAll, beforeEach } from "vitest";

/** Connects the suite to a new default database, with a table `item` that is emptied before each test. */
export function useItems(server, options = {}): any {
  const site: any = {
    add: (id) => site.database.sql`insert into item (id) values (${id})`,
    ids: async () => (await site.database.sql`select id from item order by id`).map((row) => row.id),
  };
  beforeAll(async () => {
    site.url = await server.create();
    site.database = connect(site.url, options);
    const deferred = server.kind === "mysql" ? "" : "deferrable initially deferred";
    await site.database.script(`
      create table item (id integer primary key, size integer not null default 0 check (size >= 0));
      create table part (item_id integer, foreign key (item_id) references item (id) ${deferred});
    `);
  });
  beforeEach(() => site.database.script("delete from part; delete from item"));
  afterAll(() => site.database.close());
  return site;
}

/** A promise that the test settles when it chooses. */
export function gate() {
  let open: (value?: unknown) => void = () => {};
  const opened = new Promise((resolve) => (open = resolve));
  return { open, opened };
}

/** A select of the numbers from 1 to `count`, in order. */
export function series(kind, count, more = "") {
  if (kind === "mysql") return `select seq as n ${more} from seq_1_to_${count}`;
  if (kind === "postgres") return `select n ${more} from generate_series(1, ${count}) as n`;
  return `select n ${more} from (with recursive s(n) as (select 1 union all select n + 1 from s where n < ${count}) select n from s)`;
}

export async function failureOf(work): Promise<any> {
  try {
    await work();
  } catch (error) {
    return error;
  }
  throw new Error("It did not fail.");
}
