// What is loaded only when it is first needed. The build keeps this file apart.
export const loadArgon2 = (): Promise<typeof import("@node-rs/argon2")> => import("@node-rs/argon2");
// Its version is fixed at one with a binary for every platform, without which `npm ci` refuses the lock file.
export const loadBcrypt = (): Promise<typeof import("@node-rs/bcrypt")> => import("@node-rs/bcrypt");
export const loadReadline = (): Promise<typeof import("node:readline")> => import("node:readline");
export const loadWordLists = (): Promise<typeof import("@zxcvbn-ts/language-common")> =>
  import("@zxcvbn-ts/language-common");
