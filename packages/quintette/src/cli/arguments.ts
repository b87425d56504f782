import { parseArgs } from "node:util";
import { UsageError } from "../errors.js";
import { unknownName } from "../suggest.js";
import type { Command, CommandContext } from "./command.js";

export type Signature = Omit<Command, "run">;

export const flagOf = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

function checkPositionals({ positionals: specs = [] }: Signature, given: readonly string[]): void {
  const missing = specs.find((spec, index) => spec.required && index >= given.length);
  if (missing) throw new UsageError(`<${missing.name}> is missing. ${missing.description}`);
  if (given.length > specs.length && !specs.at(-1)?.multiple) {
    throw new UsageError(`"${given[specs.length]}" is one argument too many.`);
  }
}

/** Reads a command's arguments as its signature describes them. */
export function readArguments(command: Signature, args: string[]): Pick<CommandContext, "options" | "positionals"> {
  const specs = Object.entries(command.options ?? {});
  const options = Object.fromEntries(
    specs.map(([name, { type, multiple = false }]) => [flagOf(name), { type, multiple }]),
  );
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind === "option" && !Object.hasOwn(options, token.name)) {
      const flags = [...Object.keys(options), "help"].map((flag) => `--${flag}`);
      throw new UsageError(unknownName("option", token.rawName, flags));
    }
  }
  let parsed;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
  const { values, positionals } = parsed;
  checkPositionals(command, positionals);
  const read = specs.map(([name, spec]) => {
    const absent = spec.type === "boolean" ? false : spec.multiple ? [] : undefined;
    return [name, values[flagOf(name)] ?? absent];
  });
  return { options: Object.fromEntries(read) as CommandContext["options"], positionals };
}
