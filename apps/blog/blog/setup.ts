import { randomBytes } from "node:crypto";
import { appendFile } from "node:fs/promises";
import { join } from "node:path";
import { defineCommand } from "quintette";
import { Author } from "./models.js";
import { loadSamplePosts } from "./sample/load.js";

export const setup = defineCommand({
  description: "Prepares a first run: a secret key in .env, and sample posts if there are no authors yet.",
  async run({ project, print }) {
    // A key made on one production machine would not match the others'.
    if (!process.env.SECRET_KEY && process.env.NODE_ENV !== "production") {
      const line = `\nSECRET_KEY=${randomBytes(48).toString("base64url")}\n`;
      await appendFile(join(project.root, ".env"), line, { mode: 0o600 });
      print("Wrote a new secret key to .env.");
    }
    if (await Author.objects.exists()) return;
    await loadSamplePosts();
    print("Loaded the sample posts.");
  },
});
