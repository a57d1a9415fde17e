/** Lists every Table Schema type by name and format, and defines `string`, `boolean` and `list`. */
import { booleanType, listType, TEXT_TYPE } from "../../columns/value-type";
import { CsvError } from "../../errors";
import { quoteValue } from "../../text/wording";
import { countCodePoints, formatList, isEmailAddress, isUuid } from "../checks/check";
import type { JsonLocation } from "../json/json-location";
import { type ValidParts, withoutUndefined } from "../json/valid-parts";
import { type FieldType, parsedBy, type TypeMaker } from "./field-type";
import { arrayType, GEOJSON_FORMATS, GEOPOINT_FORMATS, objectType } from "./json-types";
import { integerField, numberField } from "./number-types";
import type { FieldDescriptor } from "./schema";
import { dateField, datetimeField, durationField, timeField, yearField, yearMonthField } from "./time-types";

/** Any text. A field of this type needs no test. */
export const TEXT: FieldType = {
  ...TEXT_TYPE,
  wanted: "text",
  length: { unit: "character", of: countCodePoints },
};

const STRING_FORMATS: Readonly<Record<string, () => FieldType>> = {
  default: () => TEXT,
  email: () => textThat("an email address", isEmailAddress),
  uuid: () => textThat("a UUID", isUuid),
  uri: () => textThat("a URI", (value) => /^[a-z][a-z\d+.-]*:[^\s<>"]*$/i.test(value)),
  binary: () => textThat("base64", (value) => value.length % 4 === 0 && /^[a-z\d+/]*={0,2}$/i.test(value)),
};

const TYPES = new Map<string, TypeMaker>([
  ["any", byFormat({ default: () => TEXT })],
  ["string", byFormat(STRING_FORMATS)],
  ["number", byFormat({ default: numberField })],
  ["integer", byFormat({ default: integerField })],
  ["boolean", byFormat({ default: booleanField })],
  ["object", byFormat({ default: objectType })],
  ["array", byFormat({ default: arrayType })],
  ["list", byFormat({ default: listField })],
  ["date", dateField],
  ["time", timeField],
  ["datetime", datetimeField],
  ["year", byFormat({ default: yearField })],
  ["yearmonth", byFormat({ default: yearMonthField })],
  ["duration", byFormat({ default: durationField })],
  ["geopoint", byFormat(GEOPOINT_FORMATS)],
  ["geojson", byFormat(GEOJSON_FORMATS)],
]);

/** A type or format that is not supported gets a warning, and any text then passes. */
export function typeOf(field: ValidParts<FieldDescriptor>, location: JsonLocation): FieldType {
  // Version 1 took a field without a type to be a string, which matters only if it has a format.
  const { type = "string", format = "default" } = field;
  const makeType = TYPES.get(type);
  if (makeType)
    return (
      location.at("format").tryOrReport(() => makeType(field, format.replace(/^fmt:/, ""), location), "warning") ?? TEXT
    );
  location
    .at("type")
    .warn(`The type ${quoteValue(type)} is not supported, so it is not checked.${location.hint(type, TYPES.keys())}`);
  return TEXT;
}

function byFormat(
  formats: Readonly<Record<string, (field: ValidParts<FieldDescriptor>, location: JsonLocation) => FieldType>>,
): TypeMaker {
  return (field, format, location) => {
    const makeType = Object.hasOwn(formats, format) ? formats[format] : undefined;
    if (makeType) return makeType(field, location);
    location
      .at("format")
      .warn(`The format ${quoteValue(format)} is not supported for this type, so the default one is checked.`);
    return typeOf({ ...field, format: "default" }, location);
  };
}

function textThat(wanted: string, accepts: (value: string) => boolean): FieldType {
  return { ...TEXT, ...parsedBy(wanted, (value) => (accepts(value) ? value : undefined)) };
}

function booleanField(field: ValidParts<FieldDescriptor>): FieldType {
  const yes = withoutUndefined(field.trueValues ?? ["true", "True", "TRUE", "1"]);
  const no = withoutUndefined(field.falseValues ?? ["false", "False", "FALSE", "0"]);
  return { ...booleanType(yes, no), wanted: formatList([...yes, ...no]) };
}

function listField(
  { name, delimiter, itemType = "string" }: ValidParts<FieldDescriptor>,
  location: JsonLocation,
): FieldType {
  if (itemType === "list") throw new CsvError("A list of lists is not supported, so it is not checked.");
  const item = typeOf({ name, type: itemType }, location);
  const itemsOf = (value: string): string[] => value.split(listDelimiter(delimiter));
  return {
    ...listType({ delimiters: [listDelimiter(delimiter)] }, item, itemsOf),
    item,
    wanted: `a list in which each item is ${item.wanted}`,
    length: { unit: "item", of: (value) => itemsOf(value).length },
  };
}

export function listDelimiter(stated: string | undefined): string {
  return stated === undefined || stated === "" ? "," : stated;
}
