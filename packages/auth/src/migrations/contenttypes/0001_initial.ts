import { fields } from "@quintette/fields";
import { createModel, defineMigration } from "@quintette/migrations";

export default defineMigration({
  dependencies: [],
  operations: [
    createModel(
      "ContentType",
      {
        id: fields.auto(),
        appLabel: fields.char({ maxLength: 100 }),
        model: fields.char({ maxLength: 100 }),
      },
      { dbTable: "django_content_type", uniqueTogether: [["appLabel", "model"]] },
    ),
  ],
});
