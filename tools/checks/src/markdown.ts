export interface CodeBlock {
  language: string;
  /** The page's line, from 1, on which the code starts. */
  line: number;
  code: string;
  /** The path that a comment on its first line gives. */
  file: string | undefined;
}

const FENCED = /^( *)(`{3,})(\w*)[^\n`]*\n([^]*?)^ *\2`* *$/gm;
const FILE_COMMENT = /^(?:\/\/|\{#) ([\w./-]+\.\w+)(?: #\})?\n/;

export function codeBlocks(markdown: string): CodeBlock[] {
  const page = markdown.replaceAll("\r\n", "\n");
  return [...page.matchAll(FENCED)].map(({ 1: indent = "", 3: language = "", 4: body = "", index }) => {
    const code = body.replace(new RegExp(`^${indent}`, "gm"), "");
    return {
      language: language === "typescript" ? "ts" : language,
      line: page.slice(0, index).split("\n").length + 1,
      code,
      file: FILE_COMMENT.exec(code)?.[1],
    };
  });
}
