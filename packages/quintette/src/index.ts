export { type Command, type CommandContext, defineCommand } from "./cli/command.js";
export { ProjectError } from "./errors.js";
export type { App, Problem } from "./project/app.js";
export { defineProject, type ProjectConfig } from "./project/config.js";
export { loadProject } from "./project/load.js";
export { Project } from "./project/project.js";
