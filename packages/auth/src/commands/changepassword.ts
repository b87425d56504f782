import { AuthError } from "../errors.js";
import { findUsers, getUserModel } from "../models/user-model.js";
import type { Command } from "./command.js";
import { newPassword, PASSWORD_OPTIONS } from "./prompts.js";

export const changepassword: Command = {
  description: "Sets a user's password, which ends their sessions. It is asked for, or is in QUINTETTE_PASSWORD.",
  positionals: [{ name: "username", description: "The name that the user logs in with.", required: true }],
  options: PASSWORD_OPTIONS,
  async run(context) {
    const name = context.positionals[0]!.normalize("NFKC");
    const [user] = await findUsers({ [getUserModel().usernameField]: name });
    if (!user) throw new AuthError("invalid_user", `There is no user "${name}". Check its spelling and its case.`);
    await user.setPassword(await newPassword(context, user));
    await user.save();
    context.print(`Changed the password of ${user.getUsername()}.`);
  },
};
