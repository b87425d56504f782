import { fields, validators } from "@quintette/fields";
import { createModel, defineMigration } from "@quintette/migrations";

export default defineMigration({
  dependencies: [],
  operations: [
    createModel(
      "Site",
      {
        id: fields.auto(),
        domain: fields.char({
          maxLength: 100,
          unique: true,
          verboseName: "domain name",
          validators: [
            validators.regex(/[\s/]/, {
              inverseMatch: true,
              message: "Give only the host, such as example.org, with no spaces, scheme or path.",
            }),
          ],
        }),
        name: fields.char({ maxLength: 50, verboseName: "display name" }),
      },
      { dbTable: "django_site", ordering: ["domain"] },
    ),
  ],
});
