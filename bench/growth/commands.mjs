/** The arguments of each command, by its name as a job. `fix` comes last, since it changes `target`. */
export function commandsOn(target, older, output) {
  const written = (...args) => [...args, "-o", output];
  return {
    check: ["check", target],
    "check --thorough": ["check", target, "--thorough"],
    "check --format json": written("check", target, "--format", "json"),
    "check --format sarif": written("check", target, "--format", "sarif"),
    convert: written("convert", target, "--to", "json"),
    "convert --to tsv": written("convert", target, "--to", "tsv"),
    "convert --to xlsx": written("convert", target, "--to", "xlsx"),
    parse: written("parse", target),
    draw: written("draw", target),
    sniff: ["sniff", target],
    infer: ["infer", target],
    diff: written("diff", older, target),
    "diff --format html": written("diff", older, target, "--format", "html"),
    "fix --unsafe --dry-run": written("fix", target, "--unsafe", "--dry-run"),
    fix: ["fix", target],
  };
}

export const COMMANDS = Object.keys(commandsOn());
