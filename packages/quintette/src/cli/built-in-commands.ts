import type { Command, StandaloneCommand } from "./command.js";

/** Each is loaded when it is called, which keeps start-up short. */
export const BUILT_IN_COMMANDS: Record<string, () => Promise<{ default: Command | StandaloneCommand }>> = {
  new: () => import("../commands/new.js"),
  startapp: () => import("../commands/startapp.js"),
  dev: () => import("../commands/dev.js"),
  start: () => import("../commands/start.js"),
  shell: () => import("../commands/shell.js"),
  check: () => import("../commands/check.js"),
  routes: () => import("../commands/routes.js"),
  collectstatic: () => import("../commands/collectstatic.js"),
  makemigrations: () => import("../commands/makemigrations.js"),
  migrate: () => import("../commands/migrate.js"),
  showmigrations: () => import("../commands/showmigrations.js"),
  sqlmigrate: () => import("../commands/sqlmigrate.js"),
  squashmigrations: () => import("../commands/squashmigrations.js"),
  inspectdb: () => import("../commands/inspectdb.js"),
  dumpdata: () => import("../commands/dumpdata.js"),
  loaddata: () => import("../commands/loaddata.js"),
};
