import { createUser, User } from "@quintette/auth";
import { afterEach, expect, test, vi } from "vitest";
import { Author } from "../blog/models.js";
import { clientOf, describeBlog, errorsIn, makeAuthor, PASSWORD } from "./support.js";

describeBlog("accounts", (site) => {
  afterEach(() => vi.useRealTimers());

  const lastLink = () => new URL(/http\S+/.exec(site.outbox.at(-1).text)[0]).pathname;
  const signUp = (values = {}) =>
    site
      .client()
      .post(
        "/signup/",
        { username: "ivy", email: "ivy@example.com", password1: PASSWORD, password2: PASSWORD, ...values },
        { follow: true },
      );

  async function logsIn(username, password = PASSWORD) {
    const client = site.client();
    await client.post("/login/", { username, password });
    return (await client.get("/settings/")).status === 200;
  }

  test("a new account works once it is activated, by user name or by email", async () => {
    expect((await signUp()).text).toContain("We have written to ivy@example.com");
    expect((await site.client().get(lastLink())).status).toBe(200);
    expect([await logsIn("ivy"), (await site.client().get("/user/ivy/")).status]).toEqual([false, 404]);
    await site.client().post(lastLink(), {});
    expect([await logsIn("ivy"), await logsIn("ivy@example.com"), await logsIn("ivy", "wrong")]).toEqual([
      true,
      true,
      false,
    ]);
    expect(await Author.objects.get()).toMatchObject({ name: "ivy", active: true, lastLoggedIn: expect.any(Date) });
  });

  test("a used link cannot bring back an account that was shut", async () => {
    await signUp();
    await site.client().post(lastLink(), {});
    await User.objects.update({ isActive: false });
    expect((await site.client().post(lastLink(), {})).status).toBe(404);
    await signUp({ username: "ivy2" });
    expect(await User.objects.valuesList("username", "isActive")).toEqual([["ivy", false]]);
  });

  test("a link lasts three days, and signing up again replaces it and the password", async () => {
    await signUp({ password1: "someone else chose this", password2: "someone else chose this" });
    const first = lastLink();
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 3.1 * 86_400_000 });
    expect((await site.client().post(first, {})).status).toBe(404);
    vi.useRealTimers();
    await signUp();
    expect((await site.client().post(first, {})).status).toBe(404);
    await site.client().post(lastLink(), {});
    expect([await logsIn("ivy"), await logsIn("ivy", "someone else chose this")]).toEqual([true, false]);
  });

  test("a second sign-up that is refused leaves the first one's link working", async () => {
    await signUp();
    expect(errorsIn(await signUp({ password2: "another" }))).toHaveLength(1);
    await site.client().post(lastLink(), {});
    expect(await logsIn("ivy")).toBe(true);
  });

  test("signing up with a taken address looks the same, and tells only its owner", async () => {
    await makeAuthor("ann");
    expect((await signUp({ email: "ANN@example.com" })).text).toContain("We have written to ANN@example.com");
    expect([await User.objects.count(), lastLink()]).toEqual([1, "/password_reset/"]);
  });

  test.each([
    { username: "ann" },
    { username: "ANN" },
    { username: "ann@example.com" },
    { username: ".." },
    { email: "nobody" },
    { email: "ivy\0@example.com" },
    { password2: "another" },
    { password1: "12345678", password2: "12345678" },
  ])("a sign-up with %j is refused", async (values) => {
    await makeAuthor("ann");
    expect(errorsIn(await signUp(values))).toHaveLength(1);
    expect([await User.objects.count(), site.outbox.length]).toEqual([1, 0]);
  });

  test("a password is reset by mail, and logging out ends the login", async () => {
    await createUser({ username: "ivy", email: "ivy@example.com", password: "forgotten already" });
    const client = site.client();
    await client.post("/password_reset/", { email: "ivy@example.com" });
    const { url } = await client.get(lastLink(), { follow: true });
    await client.post(url, { newPassword1: PASSWORD, newPassword2: PASSWORD });
    expect((await client.post("/login/", { username: "ivy", password: PASSWORD }, { follow: true })).text).toContain(
      "Log out",
    );
    expect((await client.post("/logout/", {}, { follow: true })).text).not.toContain("Log out");
  });

  test("users made elsewhere become authors at login, even with no address or a shared one", async () => {
    for (const [username, email] of [
      ["a", ""],
      ["b", ""],
      ["c", "us@example.com"],
      ["d", "us@example.com"],
    ]) {
      await createUser({ username, email, password: PASSWORD });
      await site.client().post("/login/", { username, password: PASSWORD });
      expect((await site.client().get(`/user/${username}/`)).status).toBe(200);
    }
  });

  test("the contact form asks only a guest for a name and an address", async () => {
    const [guest, member] = [site.client(), await clientOf(site, await makeAuthor("ann"))];
    const note = { subject: "Slugs\r\nBcc: all@example.com", message: "So many." };
    expect((await member.get("/contact/")).text).not.toMatch(/name="(name|email)"/);
    expect(errorsIn(await guest.post("/contact/", note))).toHaveLength(2);
    await guest.post("/contact/", { ...note, name: "Gus", email: "gus@example.com" });
    await member.post("/contact/", { ...note, name: "Not Ann", email: "not@example.com" });
    expect(site.outbox.map(({ to, text }) => [to, text])).toEqual([
      [["admin@localhost"], "From Gus <gus@example.com>\n\nSo many."],
      [["admin@localhost"], "From ann Gardener <ann@example.com>\n\nSo many."],
    ]);
  });
});
