import { resolveUrl } from "@quintette/http";
import type { Problem } from "@quintette/models";
import { AbstractBaseUser } from "./models/base-user.js";
import { getUserModel } from "./models/user-model.js";
import { settings } from "./settings.js";

const error = (code: string, message: string, hint: string): Problem => ({ level: "error", code, message, hint });

export function checkUserModel(): Problem[] {
  const { meta, usernameField, prototype } = getUserModel();
  if (!(prototype instanceof AbstractBaseUser)) {
    const hint = "Extend AbstractUser or AbstractBaseUser.";
    return [error("auth.invalid_user_model", `${meta.label} replaces auth.User, and is not a user model.`, hint)];
  }
  const isUnique = meta.concreteFields.some(
    ({ name, unique, primaryKey }) => name === usernameField && (unique || primaryKey),
  );
  if (isUnique) return [];
  const hint = "Give that field unique: true, or name another with static usernameField.";
  return [error("auth.invalid_username_field", `${meta.label} has no unique field "${usernameField}".`, hint)];
}

export function checkUrls(): Problem[] {
  return (["loginUrl", "loginRedirectUrl", "logoutRedirectUrl"] as const).flatMap((name) => {
    try {
      resolveUrl(settings[name] ?? "/");
      return [];
    } catch (failure) {
      return error("auth.unknown_route", `auth.${name} is neither a path nor a route.`, (failure as Error).message);
    }
  });
}
