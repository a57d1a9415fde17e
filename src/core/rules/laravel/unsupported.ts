/** The rules of Laravel that no cell can be checked by, each with the reason that its error gives. */

const REASONS: readonly (readonly [names: string, reason: string])[] = [
  [
    "file image mimes mimetypes extensions dimensions",
    'it checks an uploaded file. For a file\'s name, use "ends_with"',
  ],
  ["array list", 'a cell is text. For a list in a cell, give the field "type": "param"'],
  ["required_array_keys in_array_keys", "a cell has no keys"],
  ["active_url", 'rules never use the network. Use "url"'],
  ["current_password password can", "it needs the application's users"],
  ["enum any_of", 'it needs PHP code. Use "in" or "regex"'],
  ["encoding", 'an encoding belongs to the whole file. State it in "flavor", or use "ascii"'],
];

export const UNSUPPORTED_RULES: ReadonlyMap<string, string> = new Map(
  REASONS.flatMap(([names, reason]) => names.split(" ").map((name) => [name, reason] as const)),
);
