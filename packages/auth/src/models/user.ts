import { defaults, fields, validators } from "@quintette/fields";
import { manyToMany } from "@quintette/models";
import { AbstractBaseUser } from "./base-user.js";

/**
 * Every field of `User`, for a model that replaces it. A `null` removes one.
 *
 * @example
 * class Member extends AbstractUser.extend("club.Member", { bio: fields.text({ blank: true }) }, { replaces: "auth.User" }) {}
 */
export class AbstractUser extends AbstractBaseUser.extend(
  "auth.AbstractUser",
  {
    username: fields.char({
      maxLength: 150,
      unique: true,
      helpText: "Up to 150 letters, digits and the signs @ . + - _",
      validators: [
        validators.regex(/^[\p{L}\p{N}_.@+-]+$/u, { message: "Use only letters, digits and the signs @ . + - _" }),
      ],
      errorMessages: { unique: "This username is taken." },
    }),
    firstName: fields.char({ maxLength: 150, blank: true }),
    lastName: fields.char({ maxLength: 150, blank: true }),
    email: fields.email({ blank: true, verboseName: "email address" }),
    isStaff: fields.boolean({ default: false, verboseName: "staff", helpText: "May log in to the admin." }),
    isActive: fields.boolean({
      default: true,
      verboseName: "active",
      helpText: "May log in. Turn it off to close the account.",
    }),
    isSuperuser: fields.boolean({ default: false, verboseName: "superuser", helpText: "Has every permission." }),
    dateJoined: fields.dateTime({ default: defaults.now }),
    groups: manyToMany("auth.Group", { blank: true, relatedName: "userSet", relatedQueryName: "user" }),
    userPermissions: manyToMany("auth.Permission", { blank: true, relatedName: "userSet", relatedQueryName: "user" }),
  },
  { abstract: true },
) {
  getFullName(): string {
    return [this.firstName, this.lastName].join(" ").trim();
  }

  getShortName(): string {
    return this.firstName;
  }
}

/**
 * An account, in Django's `auth_user` table. Make one with `createUser`, which hashes the password.
 *
 * @example
 * const staff = await User.objects.filter({ isStaff: true, isActive: true });
 */
export class User extends AbstractUser.extend("auth.User", { id: fields.auto() }) {}

declare module "@quintette/models" {
  interface Models {
    "auth.User": typeof User;
  }
}
