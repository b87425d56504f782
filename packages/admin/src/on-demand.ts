// What is loaded only when it is first needed. The build keeps this file apart.

/** A project without flat pages must not get their models. */
export const loadFlatpages = (): Promise<typeof import("@quintette/flatpages")> => import("@quintette/flatpages");
