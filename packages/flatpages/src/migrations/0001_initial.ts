import { fields, validators } from "@quintette/fields";
import { createModel, defineMigration } from "@quintette/migrations";
import { manyToMany } from "@quintette/models";

export default defineMigration({
  dependencies: ["sites.0001_initial"],
  operations: [
    createModel(
      "FlatPage",
      {
        id: fields.auto(),
        url: fields.char({
          maxLength: 100,
          dbIndex: true,
          verboseName: "URL",
          helpText: "A path with a slash at each end, such as /about/team/.",
          validators: [
            validators.regex(/^[\p{L}\p{M}\p{N}_./~-]+$/u, {
              message: "A URL may hold only letters, digits and these: - _ . / ~",
            }),
            validators.regex(/^\//, { code: "missing_leading_slash", message: "Start the URL with a slash." }),
          ],
        }),
        title: fields.char({ maxLength: 200 }),
        content: fields.text({ blank: true, helpText: "HTML, which is shown as it is written." }),
        enableComments: fields.boolean({ default: false }),
        templateName: fields.char({
          maxLength: 70,
          blank: true,
          helpText: "Such as flatpages/wide.html. Leave it empty for flatpages/default.html.",
        }),
        registrationRequired: fields.boolean({ default: false, helpText: "Visitors must log in to read the page." }),
        sites: manyToMany("sites.Site"),
      },
      { dbTable: "django_flatpage", ordering: ["url"] },
    ),
  ],
});
