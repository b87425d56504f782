export { type AuthApp, authApp, contentTypesApp } from "./app.js";
export { AuthError, LoginThrottled } from "./errors.js";
export { type AuthOptions, configureAuth } from "./settings.js";

export { AnonymousUser } from "./models/anonymous-user.js";
export { AbstractBaseUser } from "./models/base-user.js";
export { ContentType, getContentType } from "./models/content-type.js";
export { createSuperuser, createUser } from "./models/create-user.js";
export { Group, Permission } from "./models/permission.js";
export { type AuthTypes, type AuthUser, getUserModel } from "./models/user-model.js";
export { AbstractUser, User } from "./models/user.js";
export { permissionName } from "./permissions/create.js";

export type { Hasher } from "./passwords/hasher.js";
export { hashers } from "./passwords/hashers.js";
export { checkPassword, isPasswordUsable, makePassword } from "./passwords/passwords.js";
export { type PasswordValidator, passwordValidators, validatePassword } from "./passwords/validators.js";

export { authenticate } from "./login/authenticate.js";
export { type AuthBackend, type Credentials, emailBackend, usernameBackend } from "./login/backends.js";
export { authMiddleware } from "./login/middleware.js";
export { login, logout, updateSessionAuthHash } from "./login/session-login.js";
export {
  type AuthenticatedRequest,
  loginRequired,
  permissionRequired,
  redirectToLogin,
  userPassesTest,
} from "./guards.js";
export { TokenGenerator, trustedUrl, type UserToken } from "./tokens.js";

export { AuthenticationForm } from "./forms/authentication.js";
export { PasswordResetForm } from "./forms/password-reset.js";
export { PasswordChangeForm, SetPasswordForm } from "./forms/set-password.js";
export { UserCreationForm } from "./forms/user-creation.js";
export { loginView, logoutView } from "./views/login.js";
export { passwordChangeView } from "./views/password-change.js";
export { authUrls, type AuthViewOptions, authViews } from "./views/routes.js";
