import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/{core,io,library,cli}/**/*.test.ts"],
          testTimeout: 60_000,
        },
      },
    ],
    coverage: { include: ["src/core/**"], reporter: ["text", "json"] },
  },
});
