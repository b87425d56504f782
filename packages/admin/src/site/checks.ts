import { getUserModel } from "@quintette/auth";
import { FormUsageError } from "@quintette/forms";
import { ModelError, type Problem } from "@quintette/models";
import { AdminConfigurationError } from "../errors.js";
import { checkShape } from "../options/shapes.js";
import { withColumns } from "../values/columns.js";
import { everyRow } from "../values/rows.js";
import type { ModelAdmin } from "./model-admin.js";

function problemsOf(where: string, step: () => unknown): Problem[] {
  try {
    step();
    return [];
  } catch (error) {
    if (error instanceof AdminConfigurationError)
      return [{ level: "error", code: `admin.${error.code}`, message: `${where}: ${error.reason}`, hint: error.hint }];
    if (!(error instanceof FormUsageError || error instanceof ModelError)) throw error;
    const hint = "Correct that option where the model is registered.";
    return [{ level: "error", code: "admin.invalid_option", message: `${where}: ${error.message}`, hint }];
  }
}

/** Compiles every option, and reports the first mistake in each. */
export function checkModelAdmin(admin: ModelAdmin): Problem[] {
  const where = `The admin of ${admin.meta.label}`;
  const misshapen = problemsOf(where, () => checkShape("admin", admin.options));
  if (misshapen.length > 0) return misshapen;
  const steps: Record<string, () => unknown> = {
    // An expression's paths are resolved only when its query is compiled.
    listDisplay: () => withColumns(everyRow(admin.meta), admin.listDisplay()).toSql(),
    csv: () => admin.options.csv && withColumns(everyRow(admin.meta), admin.csv()).toSql(),
    listFilter: admin.listFilter,
    searchFields: admin.searchFields,
    dateHierarchy: admin.dateHierarchy,
    ordering: admin.ordering,
    actions: admin.actions,
    form: admin.form,
    addForm: () => (admin.options.addForm ?? admin.options.addFieldsets) && admin.addForm(),
    inlines: admin.inlines,
  };
  return Object.entries(steps).flatMap(([option, step]) => problemsOf(`${where}, in its ${option}`, step));
}

export function checkUserModel(): Problem[] {
  const { meta, prototype } = getUserModel();
  if (meta.findField("isStaff") || "isStaff" in prototype) return [];
  const message = `${meta.label} has no "isStaff", so nobody can log in to the admin.`;
  return [
    { level: "error", code: "admin.no_staff", message, hint: "Give it a boolean field or a getter of that name." },
  ];
}
