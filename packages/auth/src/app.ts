import { andThen, type HttpRequest, type Middleware } from "@quintette/http";
import type { MigratedApp } from "@quintette/migrations";
import type { Problem } from "@quintette/models";
import { checkUrls, checkUserModel } from "./checks.js";
import { changepassword } from "./commands/changepassword.js";
import type { Command } from "./commands/command.js";
import { createsuperuser } from "./commands/createsuperuser.js";
import { authMiddleware } from "./login/middleware.js";
import initial from "./migrations/auth/0001_initial.js";
import loginThrottle from "./migrations/auth/0002_login_throttle.js";
import contentTypesInitial from "./migrations/contenttypes/0001_initial.js";
import { ContentType } from "./models/content-type.js";
import { LoginThrottle } from "./models/login-throttle.js";
import { Group, Permission } from "./models/permission.js";
import { User } from "./models/user.js";
import { createContentTypes, createPermissions } from "./permissions/create.js";
import { permsOf } from "./permissions/template-perms.js";
import { type AuthOptions, configureAuth } from "./settings.js";

/**
 * The app that brings content types, which permissions point at. After `migrate`, every model has one.
 *
 * @example
 * defineProject({ apps: [contentTypesApp, authApp, sessionsApp], routes });
 */
export const contentTypesApp: MigratedApp = {
  label: "contenttypes",
  models: [ContentType],
  migrations: { "0001_initial": contentTypesInitial },
  afterMigrate: async (context) => void (await createContentTypes(context)),
};

export interface AuthApp extends MigratedApp {
  readonly requires: readonly string[];
  readonly templates: URL;
  readonly setUp: (config: { auth?: AuthOptions; secretKey?: string; secretKeyFallbacks?: readonly string[] }) => void;
  readonly middleware: () => Middleware;
  readonly contextProcessors: readonly ((request: HttpRequest) => object)[];
  readonly commands: Readonly<Record<string, Command>>;
  readonly checks: readonly (() => Problem[])[];
}

/**
 * The app that brings users, groups and permissions, `request.user`, `user` and `perms` in templates, and two commands.
 *
 * @example
 * defineProject({ apps: [contentTypesApp, authApp, sessionsApp], routes, auth: { loginRedirectUrl: "/home/" } });
 */
export const authApp: AuthApp = {
  label: "auth",
  requires: ["contenttypes", "sessions"],
  models: [Permission, Group, User, LoginThrottle],
  migrations: { "0001_initial": initial, "0002_login_throttle": loginThrottle },
  afterMigrate: createPermissions,
  templates: new URL("../templates/", import.meta.url),
  setUp: ({ auth, secretKey, secretKeyFallbacks }) => configureAuth({ ...auth, secretKey, secretKeyFallbacks }),
  middleware: () => authMiddleware,
  contextProcessors: [(request) => ({ user: () => request.user, perms: () => andThen(request.user, permsOf) })],
  commands: { createsuperuser, changepassword },
  checks: [checkUserModel, checkUrls],
};
