import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  AbstractUser,
  authApp,
  getContentType,
  getUserModel,
  Group,
  Permission,
  permissionName,
  UserCreationForm,
} from "@quintette/auth";
import { defaults, fields } from "@quintette/fields";
import { modelFormFor } from "@quintette/forms/model";
import { introspect, makeMigrations } from "@quintette/migrations";
import { db, foreignKey, Model } from "@quintette/models";
import { describeEachDatabase } from "@quintette/test-support";
import { afterAll, afterEach, beforeAll, expect, test, vi } from "vitest";
import { apps, password, useSite, visit } from "./site.js";

class Member extends AbstractUser.extend(
  "club.Member",
  {
    id: fields.uuid({ primaryKey: true, default: defaults.uuid }),
    username: null,
    email: fields.email({ unique: true }),
    shoeSize: fields.integer(),
  },
  { replaces: "auth.User" },
) {
  static usernameField = "email";
}

class Note extends Model(
  "club.Note",
  { owner: foreignKey("auth.User", { onDelete: "cascade" }) },
  { permissions: [["pin_note", "Can pin a note"]] },
) {}

// Inside the package, so that the migration's imports resolve.
const scratch = join(import.meta.dirname, "../scratch");
mkdirSync(scratch, { recursive: true });
const folder = mkdtempSync(join(scratch, "club-"));
const club = { label: "club", models: [Member, Note], migrations: pathToFileURL(`${folder}/`) };

beforeAll(() => makeMigrations({ apps: [...apps, club] }));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.unstubAllEnvs());

function run(command, secret, options, ...positionals) {
  vi.stubEnv("QUINTETTE_PASSWORD", secret);
  return authApp.commands[command].run({ options, positionals, interactive: false, print() {}, warn() {} });
}

describeEachDatabase("a model that replaces User", (database) => {
  useSite(database, [club]);

  test("it has the table and the permissions, and User has neither", async () => {
    expect(getUserModel()).toBe(Member);
    expect(authApp.checks.flatMap((check) => check())).toEqual([]);
    expect((await introspect(db)).map(({ name }) => name)).not.toContain("auth_user");
    const codenames = await Permission.objects.valuesList("codename", { flat: true });
    expect(codenames).toEqual(expect.arrayContaining(["add_member", "view_note", "pin_note"]));
    expect(codenames).not.toContain("add_user");
  });

  test("a member signs up, logs in, owns rows and has a group's permissions", async () => {
    const SignUp = modelFormFor(Member, { base: UserCreationForm, fields: ["email", "shoeSize"] });
    const data = { email: "ida@example.org", shoeSize: "38", password1: password, password2: password };
    const { pk } = await new SignUp({ data }).save();
    const visitor = visit();
    expect((await visitor.get("/accounts/login/")).text).toContain(">Email:<");
    await visitor.logIn(data.email);
    expect(await visitor.whoAmI()).toBe(data.email);
    const member = await (await Note.objects.create({ ownerId: pk })).owner;
    const group = await Group.objects.create({ name: "Writers" });
    await group.permissions.add(
      await Permission.objects.get({ contentType: await getContentType(Note), codename: "add_note" }),
    );
    await member.groups.add(group);
    expect([...(await member.getAllPermissions())]).toEqual([permissionName(Note, "add")]);
  });

  test("createsuperuser and changepassword say what is missing, and then work", async () => {
    const options = { username: "root@example.org", field: ["shoeSize=44"] };
    await expect(run("createsuperuser", password, {})).rejects.toThrow(/Give --username/);
    await expect(run("createsuperuser", password, { ...options, field: [] })).rejects.toThrow(/--field shoeSize=/);
    await expect(run("createsuperuser", "", options)).rejects.toThrow(/QUINTETTE_PASSWORD/);
    await expect(run("createsuperuser", "short", options)).rejects.toThrow(/too short/);
    await run("createsuperuser", password, options);
    await expect(run("createsuperuser", password, options)).rejects.toMatchObject({ code: "invalid_user" });
    await expect(run("changepassword", password, {}, "nobody")).rejects.toThrow(/no user "nobody"/);
    await run("changepassword", "short", { skipValidation: true }, options.username);
    const root = await Member.objects.get({ email: options.username });
    expect([root.isSuperuser, root.isStaff, root.shoeSize, await root.checkPassword("short")]).toEqual([
      true,
      true,
      44,
      true,
    ]);
  });
});
