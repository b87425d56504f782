import { checkModels } from "@quintette/models";
import type { Problem } from "../project/app.js";
import type { Project } from "../project/project.js";

/** The checks of the models, the templates and the apps. None of them runs a query. */
export async function runChecks(project: Project): Promise<Problem[]> {
  const { urls } = project.config.routes;
  const problems: Problem[] = [...checkModels(), ...project.templates.check({ routeExists: (name) => urls.has(name) })];
  for (const check of project.apps.flatMap((app) => app.checks ?? [])) problems.push(...(await check()));
  return problems;
}

export function formatProblem({ level, code, message, hint }: Problem): string {
  return `${level} ${code}: ${message}\n${hint.replace(/^/gm, "  ")}`;
}

export const isError = (problem: Problem): boolean => problem.level === "error";
