/** Lets TypeScript accept the import of a style sheet, which esbuild bundles. */
declare module "*.css";
