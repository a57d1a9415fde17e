import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { expect, test } from "vitest";
import { problemsOf } from "../../../support/documents";
import { hasShared, sharedPath } from "../../../support/shared";

test.skipIf(!hasShared).each(["catalogues/shopify", "shops/shopify", "catalogues/woocommerce", "catalogues/magento"])(
  "the files in %s have no fault but repeated SKUs, which only warn",
  (folder) => {
    const names = readdirSync(sharedPath("corpus", folder));
    expect(names).not.toEqual([]);
    for (const name of names) {
      const text = readFileSync(sharedPath("corpus", folder, name), "utf8");
      const problems = problemsOf(text, { extends: basename(folder) }, { suspects: false });
      expect(problems.filter(({ code, severity }) => code !== "unique" || severity !== "warning")).toEqual([]);
    }
  },
);
