/** The Table Schema types that hold JSON or coordinates: `object`, `array`, `geopoint` and `geojson`. */
import { readNumber } from "../../values/number";
import { isRecord } from "../json/json-source";
import { parseJson } from "../json/parse-jsonc";
import { type FieldType, parsedBy } from "./field-type";

const GEOMETRIES = ["Point", "MultiPoint", "LineString", "MultiLineString", "Polygon", "MultiPolygon"];

/** The member that each other kind of GeoJSON object must have. */
const GEOJSON_MEMBERS = new Map([
  ["GeometryCollection", "geometries"],
  ["Feature", "geometry"],
  ["FeatureCollection", "features"],
]);

export function objectType(): FieldType {
  const length = { unit: "key", of: (value: string) => Object.keys(parseJson(value) ?? {}).length };
  return { ...jsonType("a JSON object", isRecord), length };
}

export function arrayType(): FieldType {
  const length = { unit: "item", of: (value: string) => Object.keys(parseJson(value) ?? []).length };
  return { ...jsonType("a JSON array", Array.isArray), length };
}

export const GEOPOINT_FORMATS: Readonly<Record<string, () => FieldType>> = {
  default: () => ({
    ...parsedBy('a point such as "90.5, 45.5"', (value) =>
      pointOf(value.split(",", 3).map((part) => readNumber(part, 0, part.length, "."))),
    ),
    parseDefaultForm: (value) => pointOf(parseJson(value)),
  }),
  array: () => parsedBy("a point such as [90.5, 45.5]", (value) => pointOf(parseJson(value))),
  object: () =>
    parsedBy('a point such as {"lon": 90.5, "lat": 45.5}', (value) => {
      const point = parseJson(value);
      return isRecord(point) && Object.keys(point).length === 2 ? pointOf([point.lon, point.lat]) : undefined;
    }),
};

export const GEOJSON_FORMATS: Readonly<Record<string, () => FieldType>> = {
  default: () =>
    jsonType("a GeoJSON object", (value) => {
      if (!isRecord(value) || typeof value.type !== "string") return false;
      const member = GEOJSON_MEMBERS.get(value.type);
      return member ? member in value : GEOMETRIES.includes(value.type) && Array.isArray(value.coordinates);
    }),
  topojson: () =>
    jsonType("a TopoJSON object", (value) => isRecord(value) && value.type === "Topology" && isRecord(value.objects)),
};

function jsonType(wanted: string, accepts: (value: unknown) => boolean): FieldType {
  return {
    ...parsedBy(wanted, (value) => (accepts(parseJson(value)) ? canonical(value) : undefined)),
    accepts: (text, start, end) => accepts(parseJson(text.slice(start, end))),
  };
}

/** Deeper than this, `JSON.stringify` might overflow the stack. */
const MAX_BRACKETS = 500;

/** Equal for texts that differ only in spacing, escapes and the order of keys. */
function canonical(json: string): string {
  // Parsing would round a long number.
  if (/\d{16}/.test(json) || json.split(/[[{]/).length > MAX_BRACKETS)
    return json.replace(/("[^"\\]*(?:\\.[^"\\]*)*")|\s+/g, "$1");
  return JSON.stringify(parseJson(json), (_, value: unknown) =>
    isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value,
  );
}

function pointOf(pair: unknown): string | undefined {
  if (!Array.isArray(pair) || pair.length !== 2) return undefined;
  const isWithin = (degrees: unknown, limit: number): boolean =>
    typeof degrees === "number" && Math.abs(degrees) <= limit;
  return isWithin(pair[0], 180) && isWithin(pair[1], 90) ? pair.join() : undefined;
}
