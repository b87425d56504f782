import { fields } from "@quintette/fields";
import { createModel, defineMigration } from "@quintette/migrations";

export default defineMigration({
  dependencies: ["auth.0001_initial"],
  operations: [
    createModel(
      "LoginThrottle",
      {
        digest: fields.char({ maxLength: 64, primaryKey: true }),
        attempts: fields.integer({ default: 0 }),
        expires: fields.dateTime({ dbIndex: true }),
      },
      { dbTable: "quintette_login_throttle", defaultPermissions: [] },
    ),
  ],
});
