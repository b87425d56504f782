// Register the models that staff should see in the admin. For example:
//
// import { admin } from "@quintette/admin";
// import { Note } from "./models.js";
//
// admin.register(Note, { listDisplay: ["text"] });
