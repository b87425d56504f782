import { defaults, fields } from "@quintette/fields";
import { createModel, defineMigration } from "@quintette/migrations";
import { foreignKey } from "@quintette/models";

export default defineMigration({
  dependencies: ["auth.0001_initial", "contenttypes.0001_initial"],
  operations: [
    createModel(
      "LogEntry",
      {
        id: fields.auto(),
        actionTime: fields.dateTime({ default: defaults.now, editable: false }),
        user: foreignKey("auth.User", { onDelete: "cascade" }),
        contentType: foreignKey("contenttypes.ContentType", { onDelete: "setNull", null: true, blank: true }),
        objectId: fields.text({ null: true, blank: true }),
        objectRepr: fields.char({ maxLength: 200 }),
        actionFlag: fields.positiveSmallInteger({
          choices: [
            [1, "Added"],
            [2, "Changed"],
            [3, "Deleted"],
          ],
        }),
        changeMessage: fields.text({ blank: true }),
      },
      { dbTable: "django_admin_log", ordering: ["-actionTime", "-id"], verboseNamePlural: "log entries" },
    ),
  ],
});
