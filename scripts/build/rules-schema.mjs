export async function rulesJsonSchema() {
  return {};
}
