import type { ModelsOf } from "@quintette/models";

// Export each model from this file, then run `quintette makemigrations` and `quintette migrate`. For example:
//
// import { fields } from "@quintette/fields";
// import { Model } from "@quintette/models";
//
// export class Note extends Model("__label__.Note", { text: fields.text() }) {}

// This lets the type checker follow relations to and from the models above.
declare module "@quintette/models" {
  interface Models extends ModelsOf<typeof import("./models.js")> {}
}
