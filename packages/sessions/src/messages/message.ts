const LEVELS = { debug: 10, info: 20, success: 25, warning: 30, error: 40 } as const;

export type MessageLevel = keyof typeof LEVELS;

/** As Django stores a message. The number after the marker says that the text is HTML, which is never believed here. */
export type StoredMessage = [marker: "__json_message", isSafe: number, level: number, text: string, extraTags?: string];

export function storedMessage(level: MessageLevel, text: string, tags: string | undefined): StoredMessage {
  return ["__json_message", 0, LEVELS[level], String(text), tags ?? ""];
}

/** A flash message. It prints as its text. */
export class Message {
  /** Django's number: 10 for debug, 20 for info, 25 for success, 30 for warning and 40 for error. */
  readonly level: number;
  readonly levelTag: MessageLevel | "";
  readonly message: string;
  readonly extraTags: string;
  /** The extra tags and the level's, for a `class` attribute. */
  readonly tags: string;

  constructor([, , level, text, extraTags]: StoredMessage) {
    this.level = level;
    this.levelTag = (Object.keys(LEVELS) as MessageLevel[]).find((name) => LEVELS[name] === level) ?? "";
    this.message = text;
    this.extraTags = extraTags ?? "";
    this.tags = `${this.extraTags} ${this.levelTag}`.trim();
  }

  toString(): string {
    return this.message;
  }
}
