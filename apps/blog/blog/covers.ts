// A cover's file is removed once no post has it, whether the site, the admin or a cascade made the change.
import { onCommit } from "@quintette/models";
import { Post } from "./models.js";

interface PostEvent {
  readonly instance: Post;
}

const storedCovers = new WeakMap<Post, string>();

function removeOnCommit({ cover }: Post, name: string): void {
  const remove = async (): Promise<void> => {
    if (!(await Post.objects.filter({ cover: name }).exists())) await cover.storage.delete(name);
  };
  // The change has been made by then, so a file that will not go is no reason for an error page.
  onCommit(remove, { robust: true });
}

export async function noteCover({ instance: post }: PostEvent): Promise<void> {
  const stored = post.id ? await Post.objects.filter({ pk: post.id }).first() : null;
  storedCovers.set(post, stored?.cover.name ?? "");
}

export function removeReplacedCover({ instance: post }: PostEvent): void {
  const before = storedCovers.get(post);
  if (before && before !== post.cover.name) removeOnCommit(post, before);
}

export function removeCover({ instance: post }: PostEvent): void {
  if (post.cover.name) removeOnCommit(post, post.cover.name);
}
