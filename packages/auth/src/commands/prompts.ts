import { Writable } from "node:stream";
import { ValidationError } from "@quintette/fields";
import { AuthError } from "../errors.js";
import { validatePassword } from "../passwords/validators.js";
import type { CommandContext } from "./command.js";
import { loadReadline } from "../on-demand.js";

export const PASSWORD_OPTIONS = {
  skipValidation: { type: "boolean", description: "Accept a password that breaks the rules." },
} as const;

export async function ask(question: string, { hidden = false } = {}): Promise<string> {
  const { createInterface } = await loadReadline();
  const output = hidden ? new Writable({ write: (_chunk, _encoding, done): void => done() }) : process.stdout;
  const reader = createInterface({ input: process.stdin, output, terminal: true });
  if (hidden) process.stdout.write(question);
  return new Promise<string>((resolve, reject) => {
    reader.once("close", () => reject(new AuthError("invalid_user", "Cancelled. Nothing was changed.")));
    reader.question(question, resolve);
  }).finally(() => {
    reader.close();
    if (hidden) process.stdout.write("\n");
  });
}

/** Runs a step that validates what it reads. A person who is typing is asked again; anything else fails at once. */
export async function untilValid<T>(
  context: CommandContext,
  name: string,
  isTyped: boolean,
  step: () => Promise<T>,
): Promise<T> {
  for (;;) {
    try {
      return await step();
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
      const problem = `The ${name} cannot be used. ${error.messages.join(" ")}`;
      if (!isTyped) throw new AuthError("invalid_user", problem);
      context.warn(problem);
    }
  }
}

async function askTwice(): Promise<string> {
  const password = await ask("Password: ", { hidden: true });
  if (password === "") throw new ValidationError("It is empty.");
  if (password !== (await ask("Password again: ", { hidden: true }))) throw new ValidationError("The two differ.");
  return password;
}

/** It is never an argument, which other users of the machine could read. */
export function newPassword(context: CommandContext, user: object): Promise<string> {
  const given = process.env.QUINTETTE_PASSWORD || undefined;
  if (given === undefined && !context.interactive) {
    throw new AuthError("missing_password", "There is no terminal to ask for a password. Set QUINTETTE_PASSWORD.");
  }
  return untilValid(context, "password", given === undefined, async () => {
    const password = given ?? (await askTwice());
    if (!context.options.skipValidation) await validatePassword(password, user);
    return password;
  });
}
