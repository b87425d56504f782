import { AdminSite } from "@quintette/admin";
import { Group, Permission, User } from "@quintette/auth";
import { describeEachDatabase } from "@quintette/test-support";
import { beforeAll, expect, test } from "vitest";
import { edit, errorsIn, fieldsIn, historyIn, notesIn } from "./support/pages.js";
import { useAdmin } from "./support/site.js";

const admin = new AdminSite()
  .register(User, {
    actions: { rename: { run: async (users) => void (await users.update({ email: "x@example.org" })) } },
  })
  .register(Permission);

const USERS = "/admin/auth/user/";
const PASSWORD = "a wheelbarrow of leeks";
const NEW_PASSWORD = { newPassword1: PASSWORD, newPassword2: PASSWORD };
const MANAGER = ["user", "group", "permission"].flatMap((model) =>
  ["view", "add", "change", "delete"].map((verb) => `${verb}_${model}`),
);

describeEachDatabase("users and groups", ({ kind }) => {
  const { staff } = useAdmin(admin, kind);
  const permission = (codename) => Permission.objects.get({ codename });
  let root, plain, librarian, dormant, librarians, readers;

  beforeAll(async () => {
    const password = "pbkdf2_sha256$1$SALTSALT$HASHHASH";
    const make = (username, more = {}) => User.objects.create({ username, password, ...more });
    [root, plain, librarian] = [
      await make("root", { isSuperuser: true }),
      await make("plain"),
      await make("librarian"),
    ];
    dormant = await make("dormant", { isActive: false });
    [librarians, readers] = await Group.objects.bulkCreate([{ name: "Librarians" }, { name: "Readers" }]);
    await librarians.permissions.add(await permission("change_book"));
    await readers.permissions.add(await permission("view_user"));
    await librarian.groups.add(librarians);
    await dormant.userPermissions.add(await permission("change_book"));
  });

  test("no page shows a password's hash, takes one, or can be asked about one", async () => {
    for (const client of [await staff(), await staff(["view_user"])]) {
      for (const path of [
        "",
        "export/",
        "?q=HASHHASH",
        ...["change/", "delete/", "history/", "password/"].map((page) => `${plain.id}/${page}`),
      ])
        expect((await client.get(USERS + path)).text, path).not.toMatch(/pbkdf2|SALT/);
      expect((await client.get(`${USERS}?q=HASHHASH`)).text).toContain("No users match");
      for (const query of ["password__startswith=p", "o=password"])
        expect((await client.get(`${USERS}?${query}`)).status).toBe(400);
    }
    expect((await edit(await staff(), `${USERS}${plain.id}/change/`, { password: "x" })).status).toBe(302);
    expect((await User.objects.get({ pk: plain.id })).password).toBe(plain.password);
  });

  test("a new user gets a checked, hashed password, which can then be set again", async () => {
    const client = await staff();
    expect(
      errorsIn(await edit(client, `${USERS}add/`, { username: "ivy", password1: "1", password2: "1" })),
    ).not.toEqual([]);
    const added = await edit(client, `${USERS}add/`, {
      username: "ivy",
      password1: "plenty of turnips",
      password2: "plenty of turnips",
    });
    const ivy = await User.objects.get({ username: "ivy" });
    expect([added.headers.get("location"), await ivy.checkPassword("plenty of turnips")]).toEqual([
      `${USERS}${ivy.id}/change/`,
      true,
    ]);
    await client.post(`${USERS}${ivy.id}/password/`, NEW_PASSWORD);
    expect(await (await User.objects.get({ pk: ivy.id })).checkPassword(PASSWORD)).toBe(true);
    expect(historyIn(await client.get(`${USERS}${ivy.id}/history/`))[0]).toContain("Changed Password.");
  });

  test("changing one's own password keeps the session", async () => {
    const client = await staff();
    expect(notesIn(await client.post(`${USERS}${client.user.id}/password/`, NEW_PASSWORD, { follow: true }))).toContain(
      "was changed",
    );
    const again = { newPassword1: "plenty of turnips", newPassword2: "plenty of turnips" };
    expect(errorsIn(await client.post("/admin/password_change/", { oldPassword: "wrong", ...again }))).toHaveLength(1);
    expect(
      (await client.post("/admin/password_change/", { oldPassword: PASSWORD, ...again }, { follow: true })).url,
    ).toBe("/admin/");
  });

  test("only a superuser makes a superuser", async () => {
    const client = await staff(MANAGER);
    for (const { id } of [client.user, plain])
      expect((await edit(client, `${USERS}${id}/change/`, { isSuperuser: "on" })).status).toBe(302);
    const values = { username: "ivy", password1: PASSWORD, password2: PASSWORD, isSuperuser: "on" };
    expect((await edit(client, `${USERS}add/`, values)).status).toBe(302);
    expect(String(await User.objects.filter({ isSuperuser: true }))).toBe("root");
    await edit(await staff(), `${USERS}${plain.id}/change/`, { isSuperuser: "on" });
    expect((await User.objects.get({ pk: plain.id })).isSuperuser).toBe(true);
  });

  test("an account with more permissions cannot be changed, taken over or deleted", async () => {
    const client = await staff(MANAGER);
    for (const { id, username } of [root, librarian, dormant]) {
      expect(fieldsIn(await client.get(`${USERS}${id}/change/`)).email).toBeUndefined();
      const statuses = [
        await client.post(`${USERS}${id}/change/`, { email: "x@example.org" }),
        await client.post(`${USERS}${id}/password/`, NEW_PASSWORD),
        await client.post(`${USERS}${id}/delete/`, {}),
        await client.post(USERS, { action: "rename", _selected: id }),
        await client.post(USERS, { action: "deleteSelected", _selected: id, _confirmed: "" }),
      ].map(({ status }) => status);
      expect([username, statuses]).toEqual([username, [403, 403, 403, 403, 409]]);
    }
    expect((await client.post(`${USERS}${plain.id}/password/`, NEW_PASSWORD)).status).toBe(302);
  });

  test("only permissions that one holds can be granted, directly or through a group", async () => {
    const client = await staff(MANAGER);
    const [held, lacked] = [(await permission("view_group")).id, (await permission("change_book")).id];
    const [self, group] = [`${USERS}${client.user.id}/change/`, `/admin/auth/group/${readers.id}/change/`];
    for (const [url, values, status] of [
      [self, { userPermissions: lacked }, 200],
      [self, { groups: librarians.id }, 200],
      [group, { permissions: lacked }, 200],
      ["/admin/auth/group/add/", { name: "Mine", permissions: lacked }, 200],
      [`/admin/auth/group/${librarians.id}/change/`, {}, 403],
      [`/admin/auth/permission/${held}/change/`, { codename: "delete_everything" }, 403],
      [group, { permissions: held }, 302],
      [`${USERS}${plain.id}/change/`, { groups: readers.id, userPermissions: held }, 302],
    ] as const)
      expect([url, values, (await edit(client, url, values)).status]).toEqual([url, values, status]);
    expect((await client.get(group)).text).toContain("Auth: Can view group");
  });
});
