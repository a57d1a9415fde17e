// The esbuild plugins and options that keep a start quick, and that fit the source to Node or to the web.

/** Large packages that most runs never touch. Each is run on first use. */
export const HEAVY_PACKAGES = ["iconv-lite", "jschardet", "re2js", "fflate", "saxen", "numfmt"];

/** Of a CommonJS package, `import` may see only the default export. Older Nodes cannot `require` the other kind. */
async function exportsOf(name) {
  const { default: main, ...named } = await import(name);
  return Object.keys({ ...main, ...named }).filter((key) => /^[a-z]\w*$/i.test(key) && key !== "default");
}

/** Lets the source import a heavy package by name, as any other: the stand-in's getters require `pathOf(name)`. */
function loadOnNeed(pathOf) {
  return {
    name: "load-on-need",
    setup(bundler) {
      const filter = new RegExp(`^(${HEAVY_PACKAGES.join("|")})$`);
      bundler.onResolve({ filter, namespace: "file" }, ({ path }) => ({ path, namespace: "on-need" }));
      bundler.onResolve({ filter: /^\.\/vendor\// }, ({ path }) => ({ path, external: true }));
      bundler.onLoad({ filter: /./, namespace: "on-need" }, async ({ path }) => {
        const getters = (await exportsOf(path)).map((name) => `get ${name}() { return load().${name}; }`);
        const load = `let loaded; const load = () => (loaded ??= require("${pathOf(path)}"));`;
        return { contents: `${load} module.exports = { ${getters.join(", ")} };`, resolveDir: import.meta.dirname };
      });
    },
  };
}

/** Commander starts a process only for a command that is a program of its own. Loading the means costs 8 ms. */
export const spawnOnNeed = {
  name: "spawn-on-need",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ path }) => ({ path, namespace: "spawn" }));
    bundler.onLoad({ filter: /./, namespace: "spawn" }, () => ({
      contents: 'exports.spawn = (...args) => require("child_process").spawn(...args);',
    }));
  },
};

// jsonc-parser's "main" file cannot be bundled; its "module" file can.
export const NODE = { platform: "node", target: "node20", mainFields: ["module", "main"] };

/** CommonJS for Node. Each heavy package is a file of its own, which most runs never read. */
export const NODE_PROGRAM = { ...NODE, plugins: [loadOnNeed((name) => `./vendor/${name}.js`)] };

/**
 * One file that calls `require` for nothing. It takes each package's build for browsers, and iconv-lite gets npm's
 * copies of the two Node modules that it asks for.
 */
const ONE_FILE = {
  platform: "browser",
  target: "es2022",
  mainFields: ["browser", "module", "main"],
  alias: { buffer: "buffer/", string_decoder: "string_decoder/" },
  plugins: [loadOnNeed((name) => name)],
};

/** An ES module for Node, which other bundlers can take in. */
export const NODE_MODULE = { ...ONE_FILE, format: "esm", external: ["node:*"] };

/** For a page or a worker. Where `x.web.ts` stands beside `x.ts`, it takes that file's place. */
export const WEB = { ...ONE_FILE, resolveExtensions: [".web.ts", ".ts", ".js", ".json"] };
