export type { TestFields, TestRequestOptions, TestClient, TestResponse } from "./client.js";
export { setUpProject, type TestOptions, type TestSite } from "./set-up-project.js";
