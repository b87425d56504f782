export type { Fields, RequestOptions, TestClient, TestResponse } from "./client.js";
export { setUpProject, type TestOptions, type TestSite } from "./set-up-project.js";
