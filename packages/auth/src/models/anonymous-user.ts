/**
 * A visitor who is not logged in, and has no permissions.
 *
 * @example
 * const user = await request.user;
 * const name = user.isAuthenticated ? user.email : "guest";
 */
export class AnonymousUser {
  readonly id = null;
  readonly pk = null;
  readonly username = "";
  readonly isAuthenticated = false;
  readonly isAnonymous = true;
  readonly isActive = false;
  readonly isStaff = false;
  readonly isSuperuser = false;

  getUsername(): string {
    return "";
  }

  getAllPermissions(_object?: object): Promise<ReadonlySet<string>> {
    return Promise.resolve(new Set());
  }

  hasPerm(_permission: string, _object?: object): Promise<boolean> {
    return Promise.resolve(false);
  }

  hasPerms(permissions: readonly string[], _object?: object): Promise<boolean> {
    return Promise.resolve(permissions.length === 0);
  }

  hasModulePerms(_appLabel: string): Promise<boolean> {
    return Promise.resolve(false);
  }

  toString(): string {
    return "AnonymousUser";
  }
}
