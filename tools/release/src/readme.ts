import { codeBlocks } from "@quintette/checks/markdown";

/** A README's first TypeScript example, and the packages that its `npm install` lines name. */
export function readmeExample(markdown: string): { installs: string[]; example: string } {
  const blocks = codeBlocks(markdown);
  const example = blocks.find(({ language }) => language === "ts")?.code;
  if (!example) throw new Error("Its README has no ```ts example.");
  const installs = blocks
    .filter(({ language }) => language === "sh")
    .flatMap(({ code }) => [...code.replaceAll("\\\n", " ").matchAll(/^npm install ([^#&\n]+)/gm)])
    .flatMap(([, words]) => words!.trim().split(/\s+/))
    .filter((word) => !word.startsWith("-"));
  return { installs, example };
}
