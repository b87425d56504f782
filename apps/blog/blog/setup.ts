import { randomBytes } from "node:crypto";
import { appendFile } from "node:fs/promises";
import { join } from "node:path";
import { createSuperuser, User } from "@quintette/auth";
import { atomic } from "@quintette/models";
import { defineCommand } from "quintette";
import { loadSamplePosts } from "./sample/load.js";
import { loadSamplePages } from "./sample/pages.js";

const randomText = (bytes: number): string => randomBytes(bytes).toString("base64url");

export const setup = defineCommand({
  description:
    "Prepares a first run: a secret key in .env and, if there are no users, an administrator and sample content.",
  async run({ project, print }) {
    // A key made on one production machine would not match the others'.
    if (!process.env.SECRET_KEY && process.env.NODE_ENV !== "production") {
      await appendFile(join(project.root, ".env"), `\nSECRET_KEY=${randomText(48)}\n`, { mode: 0o600 });
      print("Wrote a new secret key to .env.");
    }
    if (await User.objects.exists()) return;
    const password = randomText(15);
    await atomic(async () => {
      await createSuperuser({ username: "admin", password });
      await loadSamplePosts();
      await loadSamplePages();
    });
    print("Loaded the sample content, and made an administrator. The password is shown only this once.");
    print(`  Username: admin\n  Password: ${password}`);
    print("To choose another: npm run quintette -- changepassword admin");
  },
});
