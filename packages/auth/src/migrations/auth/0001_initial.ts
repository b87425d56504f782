import { defaults, fields, validators } from "@quintette/fields";
import { createModel, defineMigration } from "@quintette/migrations";
import { foreignKey, manyToMany } from "@quintette/models";

export default defineMigration({
  dependencies: ["contenttypes.0001_initial"],
  operations: [
    createModel(
      "Permission",
      {
        id: fields.auto(),
        name: fields.char({ maxLength: 255 }),
        contentType: foreignKey("contenttypes.ContentType", { onDelete: "cascade" }),
        codename: fields.char({ maxLength: 100 }),
      },
      {
        ordering: ["contentType__appLabel", "contentType__model", "codename"],
        uniqueTogether: [["contentType", "codename"]],
      },
    ),
    createModel("Group", {
      id: fields.auto(),
      name: fields.char({ maxLength: 150, unique: true }),
      permissions: manyToMany("auth.Permission", { blank: true }),
    }),
    createModel("User", {
      password: fields.char({ maxLength: 128 }),
      lastLogin: fields.dateTime({ null: true, blank: true }),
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
      id: fields.auto(),
    }),
  ],
});
