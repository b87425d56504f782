import { createUser } from "@quintette/auth";
import { setUpProject } from "quintette/testing";
import { expect, test } from "vitest";
import config from "../quintette.config.js";

// Each test starts with a migrated, empty database.
const site = setUpProject(config);

test("the home page offers a way to log in", async () => {
  const response = await site.client().get("/");
  expect(response.status).toBe(200);
  expect(response.text).toContain("Log in");
});

test("the admin is for staff only", async () => {
  const client = site.client();
  expect((await client.get("/admin/")).status).toBe(302);

  await client.login(await createUser({ username: "ann", isStaff: true }));
  expect((await client.get("/admin/")).status).toBe(200);
});
