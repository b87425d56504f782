import { readFileSync } from "node:fs";
import { AdminSite, LogEntry } from "@quintette/admin";
import { getContentType } from "@quintette/auth";
import { migrate } from "@quintette/migrations";
import { db } from "@quintette/models";
import { describeEachDatabase } from "@quintette/test-support";
import { beforeAll, expect, test } from "vitest";
import { Tag } from "./support/library.js";
import { edit, historyIn } from "./support/pages.js";
import { APPS, useAdmin } from "./support/site.js";

describeEachDatabase(
  "the history table that Django made",
  ({ kind }) => {
    const { staff } = useAdmin(new AdminSite().register(Tag), kind);
    let applied;
    beforeAll(async () => {
      await db.sql`drop table django_admin_log`;
      await db.sql`delete from quintette_migrations where app = 'admin'`;
      await db.script(readFileSync(new URL(`support/django-admin-log.${kind}.sql`, import.meta.url), "utf8"));
      applied = await migrate({ apps: APPS, fakeInitial: true });
    });

    test("is adopted, shows Django's entries, and takes ours in the same format", async () => {
      expect(applied).toMatchObject([{ faked: true }]);
      const [client, tag, type] = [await staff(), await Tag.objects.create({ name: "sea" }), await getContentType(Tag)];
      const message = '[{"changed": {"fields": ["Title", "Slug"]}}, {"added": {"name": "link", "object": "\\u00e9"}}]';
      await db.sql`
        insert into django_admin_log (action_time, object_id, object_repr, change_message, content_type_id, user_id, action_flag)
        values ('2020-12-21 03:52:29.608577', ${String(tag.id)}, 'sea', ${message}, ${type.id}, ${client.user.id}, 2)`;
      await edit(client, `/admin/library/tag/${tag.id}/change/`, { name: "shore" });
      expect(historyIn(await client.get(`/admin/library/tag/${tag.id}/history/`))).toEqual([
        "staff1 Changed Name.",
        "staff1 Changed Title and Slug. Added the link “é”.",
      ]);
      expect((await LogEntry.objects.first())!.changeMessage).toBe('[{"changed":{"fields":["Name"]}}]');
    });
  },
  ["sqlite", "postgres"],
);
