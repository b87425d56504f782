import { open, rename, rm } from "node:fs/promises";

type Write = (text: string) => Promise<void> | void;

/** Sends text to a file, which is replaced only once all of it is written, or else prints it. */
export async function writeOutput(
  path: string | undefined,
  print: (line: string) => void,
  produce: (write: Write) => unknown,
): Promise<void> {
  if (path === undefined) {
    let rest = "";
    await produce((text) => {
      const end = (rest += text).lastIndexOf("\n");
      if (end >= 0) print(rest.slice(0, end));
      rest = rest.slice(end + 1);
    });
    return;
  }
  const partial = `${path}.${process.pid}.partial`;
  const file = await open(partial, "wx");
  try {
    await produce((text) => file.appendFile(text));
    await file.close();
    await rename(partial, path);
  } finally {
    await file.close();
    await rm(partial, { force: true });
  }
}
