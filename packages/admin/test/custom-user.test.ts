import { AdminSite, inline } from "@quintette/admin";
import { AbstractBaseUser } from "@quintette/auth";
import { fields } from "@quintette/fields";
import { createModel, defineMigration } from "@quintette/migrations";
import { foreignKey, Model } from "@quintette/models";
import { setUpProject } from "quintette/testing";
import { expect, test } from "vitest";
import { edit, fieldsIn, historyIn, rowsIn } from "./support/pages.js";
import { APPS, configOf } from "./support/site.js";

class Team extends Model("club.Team", { name: fields.char({ maxLength: 20 }) }) {}

class Member extends AbstractBaseUser.extend(
  "club.Member",
  {
    id: fields.uuid({ primaryKey: true, default: () => crypto.randomUUID(), editable: false }),
    address: fields.email({ unique: true }),
    nickname: fields.char({ maxLength: 20 }),
    isStaff: fields.boolean({ default: false }),
    isSuperuser: fields.boolean({ default: false }),
    team: foreignKey("club.Team", { onDelete: "cascade", null: true, blank: true, relatedName: "members" }),
  },
  { replaces: "auth.User" },
) {
  static override usernameField = "address";
}

const operations = [createModel("Team", Team.fields), createModel("Member", Member.fields, { replaces: "auth.User" })];
const club = {
  label: "club",
  models: [Team, Member],
  migrations: { "0001_initial": defineMigration({ dependencies: [], operations }) },
};
const admin = new AdminSite().register(Team, { inlines: [inline(Member)] });
const site = setUpProject(configOf(admin, { apps: [...APPS, club] }), { root: import.meta.dirname });

test("a custom user model gets the ready admin, with its own fields and no hash", async () => {
  expect(await admin.check()).toEqual([]);
  const team = await Team.objects.create({ name: "Blue" });
  const root = new Member({
    address: "root@example.org",
    nickname: "Root",
    isStaff: true,
    isSuperuser: true,
    teamId: team.id,
  });
  await root.setPassword("secret");
  await root.save();
  const client = site.client();
  await client.post("/admin/login/", { username: "root@example.org", password: "secret" });

  const password = "a wheelbarrow of leeks";
  const values = { address: "ivy@example.org", nickname: "Ivy", password1: password, password2: password };
  const url = (await edit(client, "/admin/club/member/add/", values)).headers.get("location");
  expect((await edit(client, url, { nickname: "Vee" })).status).toBe(302);
  expect(await (await Member.objects.get({ nickname: "Vee" })).checkPassword(password)).toBe(true);
  expect(historyIn(await client.get(url.replace("change", "history")))).toEqual([
    "root@example.org Changed Nickname.",
    "root@example.org Added.",
  ]);
  expect(rowsIn(await client.get("/admin/club/member/?q=ivy"))).toEqual(["ivy@example.org"]);

  const page = await client.get(`/admin/club/team/${team.id}/change/`);
  expect(fieldsIn(page)["members-0-nickname"]).toEqual(["Root"]);
  expect(page.text).not.toMatch(/pbkdf2|members-0-password/);
});
