import isEmail from "validator/lib/isEmail.js";

/** ASCII, with a dot in the domain. */
export function isEmailAddress(value: string): boolean {
  return !/[^ -~]/.test(value) && isEmail(value, { allow_ip_domain: true });
}

export function isUuid(value: string): boolean {
  return /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(value);
}
