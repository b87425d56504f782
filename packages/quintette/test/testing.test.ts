import { existsSync } from "node:fs";
import { authApp, contentTypesApp, createUser, loginRequired, User } from "@quintette/auth";
import { HttpResponse, JsonResponse, redirect } from "@quintette/http";
import { sendMail } from "@quintette/mail";
import { replicaRouter } from "@quintette/models";
import { sessionsApp } from "@quintette/sessions";
import { describeEachDatabase } from "@quintette/test-support";
import { path, patterns } from "@quintette/urls";
import { defineProject } from "quintette";
import { setUpProject } from "quintette/testing";
import { beforeAll, expect, test } from "vitest";

const config = defineProject({
  apps: [contentTypesApp, authApp, sessionsApp],
  database: "sqlite:/tmp/never-made-by-quintette-testing.sqlite3",
  databases: { replica: "sqlite:/tmp/never-made-by-quintette-testing.sqlite3" },
  routers: [replicaRouter({ replicas: ["replica"] })],
  auth: { loginUrl: "/echo/" },
  logger: { info() {}, warn() {}, error() {} },
  routes: patterns([path("me/", "me"), path("echo/", "echo"), path("mail/", "mail"), path("loop/", "loop")]).bind({
    me: loginRequired((request) => new HttpResponse(request.user.getUsername())),
    async echo(request) {
      const form = request.method === "POST" ? [...(await request.formData())] : [];
      const posted = form.map(([name, value]) => [name, typeof value === "string" ? value : value.name]);
      return new JsonResponse({ query: [...request.query], posted });
    },
    async mail() {
      await sendMail({ to: "ann@example.org", subject: "Hello", text: "Hi" });
      return redirect("/echo/");
    },
    loop: () => redirect("/loop/"),
  }),
});

describeEachDatabase("quintette/testing", ({ kind }) => {
  const database = { postgres: process.env.TEST_POSTGRES_URL, mysql: process.env.TEST_MYSQL_URL }[kind];
  const site = setUpProject(config, { database });
  beforeAll(() => createUser({ username: "kept" }));

  test.each([1, 2])("test %i starts with the shared rows only, and an empty outbox", async () => {
    expect([await User.objects.count(), site.outbox]).toEqual([1, []]);
    await createUser({ username: "gone" });
    expect(await User.objects.count()).toBe(2);
    const response = await site.client().post("/mail/", {}, { follow: true });
    expect([response.url, site.outbox.map(({ subject }) => subject)]).toEqual(["/echo/", ["Hello"]]);
    expect(existsSync("/tmp/never-made-by-quintette-testing.sqlite3")).toBe(false);
  });

  test("each client has its own login", async () => {
    const [client, other] = [site.client(), site.client()];
    await client.login(await createUser({ username: "ann" }));
    expect([(await client.get("/me/")).text, (await other.get("/me/")).status]).toEqual(["ann", 302]);
    await client.logout();
    expect((await client.get("/me/")).status).toBe(302);
  });

  test("lists, files and queries are sent, with a CSRF token unless it is turned off", async () => {
    const form = { tags: [1, 2], left: undefined, cover: new File(["x"], "a.png") };
    expect((await site.client().post("/echo/", form, { query: { q: "a b" } })).json()).toEqual({
      query: [["q", "a b"]],
      posted: [
        ["tags", "1"],
        ["tags", "2"],
        ["cover", "a.png"],
      ],
    });
    expect((await site.client().post("/echo/", {}, { csrf: false })).status).toBe(403);
  });

  test("queries are counted", async () => {
    expect(await site.countQueries(() => site.client().get("/echo/"))).toBe(0);
    expect(await site.countQueries(() => Promise.all([User.objects.count(), User.objects.first()]))).toBe(2);
  });

  test("a redirect loop is an error", async () => {
    await expect(site.client().get("/loop/", { follow: true })).rejects.toMatchObject({ code: "redirect_loop" });
  });
});
