import { fields } from "@quintette/fields";
import { createModel, defineMigration } from "@quintette/migrations";

export default defineMigration({
  dependencies: [],
  operations: [
    createModel(
      "Session",
      {
        sessionKey: fields.char({ maxLength: 40, primaryKey: true }),
        sessionData: fields.text(),
        expireDate: fields.dateTime({ dbIndex: true }),
      },
      { dbTable: "django_session" },
    ),
  ],
});
