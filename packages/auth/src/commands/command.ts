/** The part of the CLI's context that these commands read. */
export interface CommandContext {
  options: Readonly<Record<string, string | string[] | boolean | undefined>>;
  positionals: string[];
  interactive: boolean;
  print: (line: string) => void;
  warn: (line: string) => void;
}

export interface Command {
  description: string;
  options?: Record<string, { type: "string" | "boolean"; description: string; multiple?: boolean }>;
  positionals?: readonly { name: string; description: string; required?: boolean }[];
  run(context: CommandContext): Promise<void>;
}
