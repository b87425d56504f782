import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { hashers } from "@quintette/auth";
import { type Mail, memoryTransport } from "@quintette/mail";
import { migrate } from "@quintette/migrations";
import { getDatabase } from "@quintette/models";
import { afterAll, beforeAll, beforeEach } from "vitest";
import { ProjectError } from "../errors.js";
import type { ProjectConfig } from "../project/config.js";
import { enableTypeScript, findRoot } from "../project/load.js";
import { Project } from "../project/project.js";
import { allowedHostsOf } from "../project/settings.js";
import { TestClient } from "./client.js";
import { createTestDatabases, type TestDatabases } from "./databases.js";
import { SessionDoor } from "./session-door.js";

export interface TestOptions {
  /** Where the configuration's relative folders start. Default: the project that holds the test file. */
  root?: string;
  /** A server on which to make a throw-away database. Default: `TEST_DATABASE_URL`, else SQLite in a temporary folder. */
  database?: string;
}

/** A project under test. */
export interface TestSite {
  /** Available in hooks and tests. */
  readonly project: Project;
  /** The mail that this test has sent. */
  readonly outbox: readonly Mail[];
  client(): TestClient;
  /** How many statements `work` sends to the databases. */
  countQueries(work: () => PromiseLike<unknown>): Promise<number>;
}

/**
 * Runs a project for the tests of this file or `describe` block, on a freshly migrated database. What a test writes is
 * undone after it; what a `beforeAll` writes stays for them all. Mail and uploads go nowhere real.
 *
 * @example
 * const site = setUpProject(config);
 * test("home", async () => expect((await site.client().get("/")).status).toBe(200));
 */
export function setUpProject(config: ProjectConfig, options: TestOptions = {}): TestSite {
  const transport = memoryTransport();
  const door = new SessionDoor();
  let folder: string | undefined;
  let databases: TestDatabases | undefined;
  let project: Project | undefined;

  // eslint-disable-next-line no-empty-pattern -- vitest reads the fixtures that a hook wants from this pattern.
  beforeAll(async ({}, suite) => {
    folder = mkdtempSync(join(tmpdir(), "quintette-testing-"));
    databases = await createTestDatabases(config, folder, options.database ?? process.env.TEST_DATABASE_URL);
    const hasAuth = config.apps.some(({ label }) => label === "auth");
    project = new Project(
      {
        ...config,
        ...databases.settings,
        allowedHosts: [...allowedHostsOf(config), "localhost"],
        media: { url: config.media?.url, root: join(folder, "media") },
        middleware: [door.middleware, ...(config.middleware ?? [])],
        mail: { ...config.mail, url: undefined, transport },
        ...(hasAuth && { auth: { ...config.auth, hashers: [hashers.pbkdf2Sha256({ iterations: 1 })] } }),
      },
      options.root ?? findRoot(suite.file.filepath),
    );
    await enableTypeScript();
    for (const alias of databases.aliases) await migrate({ apps: project.apps, database: getDatabase(alias) });
  }, 120_000);

  beforeEach(async () => {
    transport.outbox.length = 0;
    const sandboxes = await Promise.all(databases!.aliases.map((alias) => getDatabase(alias).sandbox()));
    return () => Promise.all(sandboxes.map((sandbox) => sandbox.rollback()));
  });

  afterAll(async () => {
    await project?.close();
    await databases?.drop();
    if (folder) rmSync(folder, { recursive: true, force: true });
  });

  const site: TestSite = {
    get project() {
      if (project) return project;
      throw new ProjectError("not_set_up", "The project is not running yet. Use it inside a test or a hook.");
    },
    outbox: transport.outbox,
    client: () =>
      new TestClient({
        fetch: (request) => site.project.handler.fetch(request),
        origin: config.httpsRedirect ? "https://localhost" : "http://localhost",
        csrf: { cookieName: "csrftoken", headerName: "X-CSRFToken", ...config.csrf },
        sessionPath: (user) => door.pathFor(user),
      }),
    async countQueries(work) {
      let count = 0;
      const stops = site.project.databases.map((database) => database.onQuery(() => void count++));
      try {
        await work();
      } finally {
        for (const stop of stops) stop();
      }
      return count;
    },
  };
  return site;
}
