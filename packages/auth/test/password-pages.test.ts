import { TokenGenerator, User, UserCreationForm } from "@quintette/auth";
import { formFields } from "@quintette/forms";
import { configureMail } from "@quintette/mail";
import { describeEachDatabase } from "@quintette/test-support";
import { expect, test, vi } from "vitest";
import { configure, later, loggedIn, makeApp, newUser, password, renderer, transport, useSite, visit } from "./site.js";

const fresh = { newPassword1: "neap tide by nine", newPassword2: "neap tide by nine" };
const askForLink = (email, visitor = visit(), origin = "") =>
  visitor.post(`${origin}/accounts/password_reset/`, { email });
const lastLink = () => /http\S+/.exec(transport.outbox.at(-1).text)[0];

test("the templates are sound", () => expect(renderer.check()).toEqual([]));

test("a reset token is the one that Django 3.2 makes", () => {
  configure();
  const lastLogin = new Date("2026-12-20T07:37:36.194Z");
  const user = new User({
    id: 1,
    email: "ida@example.org",
    lastLogin,
    password: "!IwT4ZQM1Wc34iBPGKDKu2UfJYkfzyrxfYMk41EF9",
  });
  vi.setSystemTime(Date.UTC(2001, 0, 1) + parseInt("djvjuo", 36) * 1000);
  const link = new TokenGenerator({ salt: "django.contrib.auth.tokens.PasswordResetTokenGenerator" }).make(user);
  vi.useRealTimers();
  expect(link).toEqual({ uidb64: "MQ", token: "djvjuo-c68ac23a42f5d743103a8d4146c605b6" });
});

describeEachDatabase("password pages", (database) => {
  useSite(database);

  test("a change keeps this session and ends the others", async () => {
    const user = await newUser();
    const [here, elsewhere] = [await loggedIn(user), await loggedIn(user)];
    const change = (data) => here.post("/accounts/password_change/", { oldPassword: password, ...fresh, ...data });
    expect((await change({ oldPassword: "wrong" })).text).toContain("not your current password");
    expect((await change({ newPassword2: "other" })).text).toContain("passwords differ");
    expect((await change({ newPassword1: "password", newPassword2: "password" })).text).toContain("easy to guess");
    expect((await here.get((await change({})).location)).text).toContain("Your password is changed");
    expect([await here.whoAmI(), await elsewhere.whoAmI()]).toEqual([user.username, ""]);
  });

  test("a reset link works once, even in parallel, ends sessions and gets past the throttle", async () => {
    configure({ throttle: { perAccount: 1 } });
    const user = await newUser();
    const old = await loggedIn(user);
    await visit().logIn(user.username, "wrong");
    await askForLink(user.email.toUpperCase());
    expect(transport.outbox).toMatchObject([{ to: [user.email], subject: "Reset your password on localhost" }]);
    const visitors = [visit(), visit()];
    const [{ location }] = await Promise.all(visitors.map((each) => each.get(lastLink())));
    expect(location).toMatch(/^\/accounts\/reset\/\w+\/set-password\/$/);
    const answers = await Promise.all(visitors.map((each) => each.post(location, fresh)));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 302]);
    expect((await visit().get(lastLink())).text).toContain("has been used");
    expect(await old.whoAmI()).toBe("");
    const winner = visitors[answers.findIndex(({ status }) => status === 302)];
    expect((await winner.logIn(user.username, fresh.newPassword1)).status).toBe(302);
  });

  test("the answer to a reset is the same for any address, and does not wait for or show its delivery", async () => {
    const [user, closed, keyless] = [
      await newUser(),
      await newUser({ isActive: false }),
      await newUser({ password: null }),
    ];
    const send = vi
      .fn()
      .mockReturnValueOnce(new Promise(() => {}))
      .mockRejectedValue(new Error("down"));
    const onError = vi.fn();
    configureMail({ transport: { send } });
    const app = makeApp({ passwordReset: { onError } });
    const emails = [user.email, user.email, closed.email, keyless.email, "nobody@example.org"];
    const answers = await Promise.all(emails.map((email) => askForLink(email, visit({ app }))));
    expect(answers.map(({ location }) => location)).toEqual(emails.map(() => "/accounts/password_reset/done/"));
    expect([send.mock.calls.length, onError.mock.calls.length]).toEqual([2, 1]);
  });

  test("an address cannot be flooded with links", async () => {
    const { email } = await newUser();
    await Promise.all(Array.from({ length: 7 }, () => askForLink(email)));
    expect(transport.outbox).toHaveLength(5);
  });

  test("no link is built from a host that is not listed", async () => {
    const { email } = await newUser();
    const app = makeApp({}, { allowedHosts: ["*"], logger: { ...console, error() {} } });
    for (const each of [email, "nobody@example.org"]) {
      expect((await askForLink(each, visit({ app }), "http://other.example")).status).toBe(500);
    }
    expect(transport.outbox).toEqual([]);
    configure({ siteUrl: "https://example.org" });
    await askForLink(email, visit({ app }), "http://other.example");
    expect(lastLink()).toMatch(/^https:\/\/example.org\/accounts\/reset\//);
  });

  test("a token serves one purpose, one user, one state and a limited time", async () => {
    const options = { salt: "activation", maxAge: 100, state: (user) => String(user.isActive) };
    const tokens = new TokenGenerator(options);
    const [user, other] = [await newUser({ isActive: false }), await newUser({ isActive: false })];
    const link = tokens.make(user);
    expect((await tokens.check(link)).id).toBe(user.id);
    expect(await new TokenGenerator({ ...options, salt: "other" }).check(link)).toBeUndefined();
    for (const uidb64 of [tokens.make(other).uidb64, "", "AA", "%%", btoa("9".repeat(40))]) {
      expect(await tokens.check({ ...link, uidb64 })).toBeUndefined();
    }
    for (const token of ["", "-", `z${link.token}`]) expect(await tokens.check({ ...link, token })).toBeUndefined();
    await user.assign({ isActive: true }).save();
    expect(await tokens.check(link)).toBeUndefined();
    const second = tokens.make(other);
    later(102);
    expect(await tokens.check(second)).toBeUndefined();
  });

  test("the creation form hashes the password and refuses a look-alike name", async () => {
    class SignUp extends UserCreationForm.extend({ email: formFields.email() }) {}
    const data = { username: "Åse", email: "ase@example.org", password1: password, password2: password };
    const { id } = await new SignUp({ data }).trySave({ email: data.email });
    const user = await User.objects.get({ id });
    expect([await user.checkPassword(password), user.email]).toEqual([true, data.email]);
    expect(JSON.stringify(user)).not.toContain("pbkdf2");
    const twin = new SignUp({ data: { ...data, username: "ÅＳE", password1: data.email, password2: data.email } });
    expect(await twin.trySave()).toBeUndefined();
    expect([twin.hasError("username", "unique"), twin.hasError("password2", "password_too_similar")]).toEqual([
      true,
      true,
    ]);
  });
});
