import type { AuthUser } from "@quintette/auth";
import { type HttpRequest, PermissionDenied } from "@quintette/http";
import type { SavedEvent } from "@quintette/models";
import { Author } from "./models.js";

/** A user's author. One who did not sign up here, such as an administrator, gets one now. */
async function authorFor(user: AuthUser): Promise<Author> {
  const found = await Author.objects.filter({ user: user.id }).first();
  if (found) return found;
  const isFree = user.email !== "" && !(await Author.objects.filter({ email: user.email }).exists());
  const email = isFree ? user.email : `user-${user.id}@example.invalid`;
  const defaults = { name: user.username.slice(0, 100), email, active: true };
  const [author] = await Author.objects.getOrCreate({ userId: user.id }, { defaults });
  return author;
}

/** Logging in saves the user's `lastLogin`, and this copies it to their author. */
export async function noteLogin({ instance: user, updateFields }: SavedEvent<AuthUser>): Promise<void> {
  if (!updateFields?.includes("lastLogin")) return;
  const author = await authorFor(user);
  await author.assign({ lastLoggedIn: user.lastLogin }).save();
}

/** The author who is logged in. */
export async function authorOf(request: HttpRequest): Promise<Author> {
  const user = await request.user;
  if (!user.isAuthenticated) throw new PermissionDenied("Log in first.");
  return authorFor(user);
}

/** For a generic view's `values`: the new row belongs to whoever is logged in. */
export async function signed(request: HttpRequest): Promise<{ author: Author }> {
  return { author: await authorOf(request) };
}

/** For a generic view's `lookup`: a row that belongs to anyone else is a 404. */
export async function ownRow({ pk }: { pk: number }, request: HttpRequest): Promise<{ pk: number; author: Author }> {
  return { pk, author: await authorOf(request) };
}
