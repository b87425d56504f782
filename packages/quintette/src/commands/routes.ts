import { defineCommand } from "../cli/command.js";
import { table } from "../cli/help.js";

export default defineCommand({
  description: "Lists the routes in the order in which they are tried.",
  run({ project, print }) {
    print(table(project.config.routes.urls.list().map(({ route, viewName }) => [`/${route}`, viewName ?? ""])));
  },
});
