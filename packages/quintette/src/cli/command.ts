import type { Project } from "../project/project.js";

export interface OptionSpec {
  type: "string" | "boolean";
  description: string;
  /** Whether it may be given several times. */
  multiple?: boolean;
}

export interface PositionalSpec {
  name: string;
  description: string;
  required?: boolean;
  /** Whether it takes all the remaining arguments. */
  multiple?: boolean;
}

type OptionSpecs = Record<string, OptionSpec>;

type OptionValue<Spec extends OptionSpec> = Spec["type"] extends infer Type
  ? Type extends "boolean"
    ? boolean
    : Spec extends { multiple: true }
      ? string[]
      : string | undefined
  : never;

export interface CommandContext<Options extends OptionSpecs = OptionSpecs> {
  project: Project;
  /** By their camelCase names: `dryRun` is `--dry-run`. */
  options: { [Name in keyof Options]: OptionValue<Options[Name]> };
  positionals: string[];
  /** Whether a person is there to answer questions. */
  interactive: boolean;
  /** Writes a line to standard output. */
  print: (line?: string) => void;
  /** Writes a line to standard error. */
  warn: (line: string) => void;
}

/** What `quintette <name>` runs. A plain object, so an app can offer one without importing this package. */
export interface Command<Options extends OptionSpecs = OptionSpecs> {
  description: string;
  options?: Options;
  positionals?: readonly PositionalSpec[];
  /** Gives the exit code, or nothing for 0. */
  run(context: CommandContext<Options>): Promise<number | void> | number | void;
}

/**
 * Types a command's options from their declaration.
 *
 * @example
 * const greet = defineCommand({
 *   description: "Says hello.",
 *   options: { loud: { type: "boolean", description: "In capitals." } },
 *   run: ({ options, print }) => print(options.loud ? "HELLO" : "Hello"),
 * });
 */
export function defineCommand<const Options extends OptionSpecs>(command: Command<Options>): Command {
  return command;
}

/** A built-in command that runs with no project, or loads the project itself. */
export interface StandaloneCommand<Options extends OptionSpecs = OptionSpecs> extends Omit<Command<Options>, "run"> {
  standalone: true;
  run(
    context: Omit<CommandContext<Options>, "project"> & { openProject: () => Promise<Project> },
  ): Promise<number | void> | number | void;
}

export function defineStandaloneCommand<const Options extends OptionSpecs>(
  command: Omit<StandaloneCommand<Options>, "standalone">,
): StandaloneCommand {
  return { ...command, standalone: true } as unknown as StandaloneCommand;
}
