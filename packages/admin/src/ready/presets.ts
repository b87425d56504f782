import { getUserModel, UserCreationForm } from "@quintette/auth";
import type { AnyRow, ModelMeta } from "@quintette/models";
import type { AdminSpec, FieldsetSpec } from "../options/untyped.js";
import { isKind, isSecret } from "./kinds.js";
import { loadFlatpages } from "../on-demand.js";

const ACCESS = ["isActive", "isStaff", "isSuperuser", "groups", "userPermissions"];
const DATES = ["lastLogin", "dateJoined"];

const password = {
  label: "Password",
  value: (user: AnyRow): string => ((user.hasUsablePassword as () => boolean).call(user) ? "Set" : "Not set"),
};

/** A custom user model may lack some of the usual fields, and have others. */
function userPreset(meta: ModelMeta): AdminSpec {
  const { usernameField } = getUserModel();
  const present = (names: string[]): string[] => [...new Set(names)].filter((name) => meta.findField(name));
  const personal = meta.fields.filter(
    (field) =>
      field.editable &&
      !field.auto &&
      !isSecret(field) &&
      !field.options.parentLink &&
      ![usernameField, ...ACCESS, ...DATES].includes(field.name),
  );
  const required = personal.filter((field) => !field.blank && !field.hasDefault).map(({ name }) => name);
  const names = present([usernameField, "email", "firstName", "lastName"]);
  const fieldsets: FieldsetSpec[] = [
    { fields: [[usernameField, password]] },
    { title: "Personal details", fields: personal.map(({ name }) => name) },
    { title: "Access", fields: present(ACCESS) },
    { title: "Dates", fields: [present(DATES)] },
  ];
  return {
    listDisplay: [...names, ...present(["isActive", "isStaff"])],
    listFilter: present(["isStaff", "isSuperuser", "isActive", "groups"]),
    searchFields: names,
    ordering: [usernameField],
    fieldsets,
    readonlyFields: present(DATES),
    addForm: UserCreationForm,
    addFieldsets: [
      {
        description: "After saving you can fill in the rest, and give permissions.",
        fields: [usernameField, ...required, "password1", "password2"],
      },
    ],
  };
}

async function presetFor(meta: ModelMeta): Promise<AdminSpec> {
  if (isKind(meta, "auth.User")) return userPreset(meta);
  if (isKind(meta, "auth.Group")) return { listDisplay: ["name"], searchFields: ["name"], ordering: ["name"] };
  if (meta.label === "sites.Site") return { listDisplay: ["domain", "name"], searchFields: ["domain", "name"] };
  if (meta.label !== "flatpages.FlatPage") return {};
  const { FlatPageForm } = await loadFlatpages();
  return {
    listDisplay: ["url", "title", "registrationRequired"],
    listFilter: ["sites", "registrationRequired"],
    searchFields: ["url", "title"],
    form: FlatPageForm,
    fieldsets: [
      { fields: [["url", "title"], "content", "sites"] },
      { title: "More options", collapsed: true, fields: ["registrationRequired", "enableComments", "templateName"] },
    ],
  };
}

/** Lays options over the ready ones of users, groups, sites and flat pages. */
export async function withPreset(meta: ModelMeta, options: AdminSpec): Promise<AdminSpec> {
  const preset = await presetFor(meta);
  if (options.fields) delete preset.fieldsets;
  if (options.addForm) delete preset.addFieldsets;
  return { ...preset, ...options };
}
