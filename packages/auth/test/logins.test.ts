import { fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { authenticate, emailBackend, Group, hashers, Permission, User, usernameBackend } from "@quintette/auth";
import { PermissionDenied } from "@quintette/http";
import { db } from "@quintette/models";
import { decodeSession, StoredSession } from "@quintette/sessions";
import { describeEachDatabase } from "@quintette/test-support";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { configure, later, loggedIn, makeApp, newUser, password, secretKey, useSite, visit } from "./site.js";

describeEachDatabase("logins", (database) => {
  const site = useSite(database);

  test("a login gets a new session key and CSRF token, and is stored as Django stores it", async () => {
    const user = await newUser();
    const visitor = await loggedIn(user);
    const before = new Map(visitor.cookies);
    expect((await visitor.logIn(user.username)).location).toBe("/");
    for (const name of ["sessionid", "csrftoken"]) expect(visitor.cookies.get(name)).not.toBe(before.get(name));
    expect(await StoredSession.objects.filter({ pk: before.get("sessionid") }).exists()).toBe(false);
    const { sessionData } = await StoredSession.objects.get({ pk: visitor.cookies.get("sessionid") });
    expect(decodeSession(sessionData, { secretKey })).toEqual({
      _auth_user_id: String(user.id),
      _auth_user_backend: "django.contrib.auth.backends.ModelBackend",
      _auth_user_hash: user.getSessionAuthHash(),
    });
    expect((await User.objects.get({ pk: user.id })).lastLogin).toBeInstanceOf(Date);
  });

  test("logging out needs a POST, and ends copies of the cookie", async () => {
    const user = await newUser();
    const [visitor, copy] = [await loggedIn(user), visit()];
    copy.cookies.set("sessionid", visitor.cookies.get("sessionid"));
    expect([(await visitor.get("/accounts/logout/")).status, await copy.whoAmI()]).toEqual([405, user.username]);
    expect((await visitor.post("/accounts/logout/")).text).toContain("You are logged out");
    expect([await visitor.whoAmI(), await copy.whoAmI()]).toEqual(["", ""]);
  });

  test("next stays on the site", async () => {
    const { username } = await newUser();
    expect((await visit().get("/me/?a=1&b=2")).location).toBe("/accounts/login/?next=/me/%3Fa%3D1%26b%3D2");
    expect((await visit().get("/accounts/login/?next=/me/")).text).toContain('name="next" value="/me/"');
    expect((await visit().logIn(username, password, { next: "/me/?a=1" })).location).toBe("/me/?a=1");
    configure({ loginRedirectUrl: "me" });
    for (const next of ["//other.example", "/\\other.example", "https://other.example/", "javascript:alert(1)"]) {
      expect((await visit().logIn(username, password, { next })).location).toBe("/me/");
    }
    const visitor = visit({ app: makeApp({ login: { redirectAuthenticatedUser: true } }) });
    await visitor.logIn(username);
    expect((await visitor.get("/accounts/login/")).location).toBe("/me/");
  });

  test("every refusal has the same page and the same number of hashes", async () => {
    const cheap = hashers.pbkdf2Sha256({ iterations: 2 });
    const hasher = {
      ...cheap,
      encode: vi.fn((text) => cheap.encode(text)),
      verify: vi.fn((...args) => cheap.verify(args[0], args[1])),
    };
    const users = [
      await newUser({ password: "other" }),
      await newUser({ isActive: false }),
      await newUser({ password: null }),
    ];
    configure({ hashers: [hasher], backends: [usernameBackend, emailBackend] });
    const outcomes = new Set();
    for (const name of [...users.flatMap((user) => [user.username, user.email]), "nobody"]) {
      vi.clearAllMocks();
      const { status, text } = await visit().logIn(name);
      expect([status, hasher.encode.mock.calls.length + hasher.verify.mock.calls.length]).toEqual([200, 2]);
      outcomes.add(text.replace(/value="[^"]*"/g, ""));
    }
    expect([...outcomes]).toEqual([expect.stringContaining("do not match an account")]);
  });

  test("back ends: email in any case unless it is shared, and a veto", async () => {
    const user = await newUser();
    const credentials = { username: user.email.toUpperCase(), password };
    expect(await authenticate(undefined, credentials)).toBeUndefined();
    configure({ backends: [usernameBackend, emailBackend] });
    await newUser({ email: user.email, isActive: false });
    expect((await authenticate(undefined, credentials)).id).toBe(user.id);
    await newUser({ email: user.email });
    expect(await authenticate(undefined, credentials)).toBeUndefined();
    const veto = { ...usernameBackend, authenticate: () => Promise.reject(new PermissionDenied()) };
    configure({ backends: [veto, usernameBackend] });
    expect(await authenticate(undefined, { username: user.username, password })).toBeUndefined();
  });

  test("a session ends when its user is closed, and outlives a change of secret key only with a fallback", async () => {
    const user = await newUser();
    const [kept, lost] = [await loggedIn(user), await loggedIn(user)];
    configure({ secretKey: "new", secretKeyFallbacks: [secretKey] });
    expect(await kept.whoAmI()).toBe(user.username);
    configure({ secretKey: "new" });
    expect([await kept.whoAmI(), await lost.whoAmI()]).toEqual([user.username, ""]);
    await user.assign({ isActive: false }).save();
    expect(await kept.whoAmI()).toBe("");
  });

  test("guards and templates follow a user's and a group's permissions", async () => {
    const user = await newUser();
    const visitor = await loggedIn(user);
    const seen = async (who) => [
      (await who.get("/")).text,
      (await who.get("/groups/")).status,
      (await who.get("/staff/")).status,
    ];
    expect(await seen(visit())).toEqual(["AnonymousUser", 302, 302]);
    expect((await visit().get("/staff/")).location).toBe("/staff-login/?a=1&next=/staff/");
    expect(await seen(visitor)).toEqual([`${user.username} in`, 403, 403]);
    await user.userPermissions.add(await Permission.objects.get({ codename: "add_group" }));
    expect(await seen(visitor)).toEqual([`${user.username} in app add`, 403, 403]);
    const group = await Group.objects.create({ name: "Viewers" });
    await group.permissions.add(await Permission.objects.get({ codename: "view_group" }));
    await user.groups.add(group);
    expect(await seen(visitor)).toEqual([`${user.username} in app add view`, 200, 403]);
    const root = await newUser({ isSuperuser: true, isStaff: true });
    expect(await seen(await loggedIn(root))).toEqual([`${root.username} in app add view`, 200, 200]);
    expect(await root.assign({ isActive: false }).hasPerm("auth.add_group")).toBe(false);
  });

  test("the user costs two queries where it is used, and none for a guest or where it is not", async () => {
    const visitor = await loggedIn(await newUser());
    const listener = vi.fn();
    const stop = db.onQuery(listener);
    await visitor.get("/plain/");
    await visit().get("/");
    expect(listener).toHaveBeenCalledTimes(0);
    await visitor.get("/me/");
    stop();
    expect(listener).toHaveBeenCalledTimes(2);
  });

  test("a hash is upgraded at login, but never over a newer password", async () => {
    const user = await newUser();
    configure({ hashers: [hashers.pbkdf2Sha256({ iterations: 3 })] });
    const twin = await User.objects.get({ pk: user.id });
    expect(await (await loggedIn(user)).whoAmI()).toBe(user.username);
    expect(await twin.checkPassword(password)).toBe(true);
    expect(twin.password).toMatch(/^pbkdf2_sha256\$3\$/);
    await twin.setPassword("newer");
    await twin.save();
    expect(await user.checkPassword(password)).toBe(false);
    expect((await User.objects.get({ pk: user.id })).password).toBe(twin.password);
  });

  describe("throttling", () => {
    const statuses = async (attempts) => (await Promise.all(attempts)).map(({ status }) => status).sort();

    test("parallel guesses cannot pass the limit, for a known name or an unknown one, and the wait ends", async () => {
      const { username } = await newUser();
      for (const name of [username, "ghost"]) {
        const guesses = Array.from({ length: 9 }, (_, n) => visit().logIn(n % 2 ? name : name.toUpperCase(), "wrong"));
        expect(await statuses(guesses)).toEqual([200, 200, 200, 200, 200, 429, 429, 429, 429]);
      }
      later(600);
      const refused = await visit().logIn(username);
      expect([refused.status, refused.text]).toEqual([429, expect.stringContaining("Try again in 5 minutes")]);
      expect(Number(refused.headers.get("retry-after"))).toBeLessThanOrEqual(301);
      expect((await visit({ ip: "192.0.2.2" }).logIn(username)).status).toBe(302);
      later(302);
      expect((await visit().logIn(username)).status).toBe(302);
    });

    test("guesses from many addresses stop, but cannot lock out the owner's browser", async () => {
      configure({ throttle: { perAccount: 2 } });
      const victim = await newUser();
      const [own, other] = [await loggedIn(victim), await loggedIn(await newUser())];
      await own.post("/accounts/logout/");
      const guesses = [11, 12, 13].map((n) => visit({ ip: `192.0.2.${n}` }).logIn(victim.username, "wrong"));
      expect(await statuses(guesses)).toEqual([200, 200, 429]);
      expect((await other.logIn(victim.username)).status).toBe(429);
      expect((await own.logIn(victim.username)).status).toBe(302);
    });

    test("two processes share one limit, even when they are asked at the same moment", async () => {
      const execArgv = ["--conditions=@quintette/source", "--import", "tsx"];
      const child = fork(join(import.meta.dirname, "login-server.ts"), [site.databaseUrl], {
        execArgv,
        cwd: import.meta.dirname,
      });
      onTestFinished(async () => void (child.kill() && (await once(child, "close"))));
      const [origin] = await once(child, "message");
      const remote = {
        fetch: async (request) => {
          const { method, headers, url } = request;
          return fetch(origin + new URL(url).pathname, {
            method,
            headers,
            body: await request.text(),
            redirect: "manual",
          });
        },
      };
      const { username } = await newUser();
      const both = [makeApp(), remote].map((app) => visit({ app, ip: "192.0.2.77" }));
      expect(await statuses(both.map((visitor) => visitor.logIn(username, "wrong")))).toEqual([200, 200]);
      const guesses = [1, 2, 3, 4].flatMap(() => both.map((visitor) => visitor.logIn(username, "wrong")));
      expect(await statuses(guesses)).toEqual([200, 200, 200, 429, 429, 429, 429, 429]);
      expect(await statuses(both.map((visitor) => visitor.logIn(username)))).toEqual([429, 429]);
    });

    test("logging in to a look-alike account wins back no guesses", async () => {
      const { username } = await newUser();
      const twin = await newUser({ username: "twin", email: username, password: "own" });
      configure({ throttle: { attempts: 2 }, backends: [usernameBackend, emailBackend] });
      const seen = [];
      for (const given of ["wrong", "own", "wrong", "wrong"])
        seen.push((await visit().logIn(twin.email, given)).status);
      expect(seen).toEqual([200, 302, 200, 429]);
    });

    test("one network cannot try many names, and successes do not count", async () => {
      configure({ throttle: { perAddress: 2 } });
      const { username } = await newUser();
      for (const n of [1, 2, 3]) expect((await visit({ ip: `2001:db8::${n}` }).logIn(username)).status).toBe(302);
      const guesses = ["2001:db8::1", "2001:DB8:0:0:5::1", "[2001:db8::3]:80"].map((ip) => visit({ ip }).logIn(ip));
      expect(await statuses(guesses)).toEqual([200, 200, 429]);
    });
  });
});
