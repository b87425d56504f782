import cluster from "node:cluster";
import { serve } from "@quintette/http";
import { showMigrations } from "@quintette/migrations";
import { formatProblem, isError, runChecks } from "../checks/run-checks.js";
import type { CommandContext } from "../cli/command.js";
import { ProjectError } from "../errors.js";
import { address } from "./address.js";
import { superviseWorkers } from "./workers.js";

type Context = Pick<CommandContext, "project" | "print" | "warn">;

async function refuseIfBroken({ project, warn }: Context): Promise<void> {
  const problems = await runChecks(project);
  for (const problem of problems) warn(formatProblem(problem));
  if (problems.some(isError)) throw new ProjectError("check_failed", "The server did not start. Fix the errors above.");
}

async function warnOfPendingMigrations({ project, warn }: Context): Promise<void> {
  try {
    const pending = (await showMigrations({ apps: project.apps })).filter(({ status }) =>
      /pending|partial/.test(status),
    );
    const names = pending.map(({ app, name }) => `${app}.${name}`).join(", ");
    if (names) warn(`These migrations are not applied: ${names}. Run: quintette migrate`);
  } catch (error) {
    // The database may come up after the site does.
    warn(`Could not tell whether the migrations are applied. ${(error as Error).message}`);
  }
}

/** Serves a project until a signal comes, in this process or in several, and gives the exit code. */
export async function serveProject(context: Context, workers: number): Promise<number> {
  // Both throw for a bad setting, which should be said once and before any worker starts.
  const { handler } = context.project;
  const where = address();
  const announce = (url: string): void => context.print(`Serving at ${url}/`);
  if (cluster.isPrimary) {
    await refuseIfBroken(context);
    await warnOfPendingMigrations(context);
    if (workers > 1) return superviseWorkers(workers, announce, context.warn);
  }

  const server = await serve(handler, { ...where, closeOnSignals: true });
  if (cluster.worker) {
    cluster.worker.on("message", (message) => message === "stop" && void server.close());
    cluster.worker.send({ servingAt: server.url });
  } else announce(server.url);
  await server.closed;
  return 0;
}
