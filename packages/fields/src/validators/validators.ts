import { fileExtension, image, imageFileExtension, maxFileSize } from "./files.js";
import { decimal, maxLength, maxValue, minLength, minValue, stepValue } from "./limits.js";
import { domainName, email, ipAddress, ipv4Address, ipv6Address, url } from "./network.js";
import { integer, integerList, noNullCharacters, regex, slug, unicodeSlug } from "./text.js";
import { relaxNg, xml } from "./xml.js";

/**
 * Factories of validators. Each gives a function that throws a `ValidationError` for a bad value.
 *
 * @example
 * fields.integer({ validators: [validators.minValue(1), validators.maxValue(5)] });
 */
export const validators = {
  decimal,
  domainName,
  email,
  fileExtension,
  image,
  imageFileExtension,
  integer,
  integerList,
  ipAddress,
  ipv4Address,
  ipv6Address,
  maxFileSize,
  maxLength,
  maxValue,
  minLength,
  minValue,
  noNullCharacters,
  regex,
  relaxNg,
  slug,
  stepValue,
  unicodeSlug,
  url,
  xml,
} as const;
