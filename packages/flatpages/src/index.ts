export { flatpagesApp } from "./app.js";
export { FlatPage } from "./flat-page.js";
export { FlatPageForm } from "./form.js";
export { flatpageFallback, type FlatpageOptions, flatpageView } from "./serve.js";
