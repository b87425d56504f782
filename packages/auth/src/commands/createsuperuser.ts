import type { ModelField } from "@quintette/models/registry";
import { AuthError } from "../errors.js";
import { createSuperuser, type NewUser } from "../models/create-user.js";
import { getUserModel } from "../models/user-model.js";
import type { Command, CommandContext } from "./command.js";
import { ask, newPassword, PASSWORD_OPTIONS, untilValid } from "./prompts.js";

function isRequired({ name, blank, editable, options }: ModelField): boolean {
  return editable && !blank && options.default === undefined && name !== "password";
}

function givenValues({ options }: CommandContext): Map<string, string> {
  const { meta, usernameField, emailField } = getUserModel();
  const given = new Map<string, string>();
  for (const pair of (options.field ?? []) as string[]) {
    const [, name, value = ""] = /^(\w+)=(.*)$/s.exec(pair) ?? [];
    if (!name || name === "password") {
      throw new AuthError("invalid_option", "Write --field name=value, for any field but the password.");
    }
    given.set(meta.field(name).name, value);
  }
  if (typeof options.email === "string") given.set(meta.field(emailField).name, options.email);
  if (typeof options.username === "string") given.set(usernameField, options.username);
  return given;
}

async function validValue(field: ModelField, text: string): Promise<unknown> {
  const model = getUserModel();
  const row = new model({ [field.attname]: field.name === model.usernameField ? text.normalize("NFKC") : text });
  const exclude = model.meta.fields.filter((other) => other !== field).map(({ name }) => name);
  await row.cleanFields({ exclude });
  await row.validateUnique({ exclude });
  return row[field.attname];
}

export const createsuperuser: Command = {
  description: "Makes a user who has every permission. The password is asked for, or is in QUINTETTE_PASSWORD.",
  options: {
    username: { type: "string", description: "The name to log in with." },
    email: { type: "string", description: "The email address." },
    field: { type: "string", multiple: true, description: "Another field of the user model, as name=value." },
    ...PASSWORD_OPTIONS,
  },
  async run(context) {
    const { meta, usernameField, emailField } = getUserModel();
    const given = givenValues(context);
    const others = meta.concreteFields.filter(
      (field) => given.has(field.name) || field.name === emailField || (isRequired(field) && !field.field.column.auto),
    );
    const values: Record<string, unknown> = {};
    for (const field of new Set([meta.field(usernameField), ...others])) {
      const text = given.get(field.name);
      if (text === undefined && !context.interactive) {
        if (field.blank) continue;
        const option =
          { [emailField]: "--email", [usernameField]: "--username" }[field.name] ?? `--field ${field.name}=…`;
        throw new AuthError(
          "invalid_user",
          `There is no terminal to ask for the ${field.verboseName}. Give ${option}.`,
        );
      }
      const question = `${field.verboseName.replace(/^./, (first) => first.toUpperCase())}: `;
      values[field.attname] = await untilValid(context, field.verboseName, text === undefined, async () =>
        validValue(field, text ?? (await ask(question)).trim()),
      );
    }
    const user = await createSuperuser({ ...values, password: await newPassword(context, values) } as NewUser);
    context.print(`Made the superuser ${user.getUsername()}.`);
  },
};
