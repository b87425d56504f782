import { deploymentProblems } from "../checks/deploy.js";
import { formatProblem, isError, runChecks } from "../checks/run-checks.js";
import { defineCommand } from "../cli/command.js";

export default defineCommand({
  description: "Looks for mistakes in the models, templates and settings.",
  options: {
    deploy: { type: "boolean", description: "Also lists the settings that are unsafe in production." },
    strict: { type: "boolean", description: "Fails on warnings too." },
  },
  async run({ project, options, print }) {
    const problems = [...(await runChecks(project)), ...(options.deploy ? deploymentProblems(project.config) : [])];
    for (const problem of problems) print(`${formatProblem(problem)}\n`);
    print(`Found ${problems.length || "no"} problem${problems.length === 1 ? "" : "s"}.`);
    return problems.some((problem) => options.strict || isError(problem)) ? 1 : 0;
  },
});
