import { adminApp, adminUrls } from "@quintette/admin";
import { authApp, contentTypesApp, Permission, User } from "@quintette/auth";
import { createTables } from "@quintette/migrations";
import { sessionsApp } from "@quintette/sessions";
import { include, path, patterns } from "@quintette/urls";
import { setUpProject } from "quintette/testing";
import { beforeAll } from "vitest";
import { Book, MODELS, Writer } from "./library.js";

const SERVERS = { postgres: process.env.TEST_POSTGRES_URL, mysql: process.env.TEST_MYSQL_URL };

export const APPS = [contentTypesApp, authApp, sessionsApp, adminApp];

export function configOf(admin, more = {}): any {
  const routes = patterns([path("admin/", include(adminUrls))]).bind({ admin: admin.views });
  const apps = [...APPS, { label: "library", models: MODELS, migrations: {} }];
  return { apps, routes, secretKey: "k".repeat(60), timeZone: "UTC", templates: { strict: true }, ...more };
}

/** Runs the library with this admin, and gives the project with a way to log staff in. */
export function useAdmin(admin, kind = "sqlite", more = {}) {
  const site = setUpProject(configOf(admin, more), { root: import.meta.dirname, database: SERVERS[kind] });
  beforeAll(() => createTables(MODELS));
  let made = 0;
  /** With no codenames, a superuser. */
  async function staff(codenames?: string[]) {
    const user = await User.objects.create({
      username: `staff${++made}`,
      password: "!",
      isStaff: true,
      isSuperuser: !codenames,
    });
    if (codenames) await user.userPermissions.set(await Permission.objects.filter({ codename__in: codenames }));
    const client = site.client();
    await client.login(user);
    return Object.assign(client, { user });
  }
  return { site, staff };
}

export async function makeBook(title: string, values = {}) {
  const writer = (values as any).writer ?? (await Writer.objects.getOrCreate({ name: "Ann" }))[0];
  return Book.objects.create({ title, slug: "a-book", writer, ...values });
}
