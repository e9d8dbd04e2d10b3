// Builds a .vsix that carries the server.
//
//   npm run package                                  builds the server for this machine too
//   npm run package -- --server FILE --target T      takes a server built for the vsce target T
//   npm run package -- --no-server                   leaves it to the setting or PATH
//   --out FILE                                       names the result

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";

const extension = path.resolve(fileURLToPath(import.meta.url), "../..");
const dist = path.join(extension, "dist");
const { values: options } = parseArgs({
  options: {
    server: { type: "string" },
    target: { type: "string" },
    out: { type: "string" },
    "no-server": { type: "boolean" },
  },
});

/** npm runs scripts in the package's folder; a path means what it did where the user typed it. */
function given(file) {
  return path.resolve(process.env.INIT_CWD ?? ".", file);
}

function fail(message) {
  console.error(message);
  process.exit(2);
}

function buildServer() {
  const messages = execFileSync(
    "cargo",
    ["build", "--release", "--bin", "tiaowen", "--message-format=json-render-diagnostics"],
    { cwd: path.join(extension, "../.."), encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] },
  );
  return messages.trim().split("\n").map((line) => JSON.parse(line).executable).findLast(Boolean);
}

function bundleServer(target) {
  const server = options.server ? given(options.server) : buildServer();
  if (!fs.existsSync(server)) fail(`There is no server at ${server}.`);
  const bundled = path.join(dist, target.startsWith("win32") ? "tiaowen.exe" : "tiaowen");
  fs.copyFileSync(server, bundled);
  fs.chmodSync(bundled, 0o755);
}

/** The licences of the npm packages that went into the bundle. */
function notices(metafile) {
  const folderOf = (input) => input.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0];
  const folders = new Set(Object.keys(metafile.inputs).map(folderOf).filter(Boolean));
  return [...folders].sort().map((folder) => {
    const files = fs.readdirSync(path.join(extension, folder)).filter((name) => /^licen[cs]e/i.test(name));
    const texts = files.map((name) => fs.readFileSync(path.join(extension, folder, name), "utf8"));
    return [folder.split("node_modules/").at(-1), ...texts].join("\n\n");
  }).join("\n\n----\n\n");
}

const host = `${process.platform}-${process.arch === "arm" ? "armhf" : process.arch}`;
const target = options["no-server"] ? undefined : (options.target ?? host);
if (target && target !== host && !options.server) fail(`--target ${target} needs --server, built for it.`);

fs.rmSync(dist, { recursive: true, force: true });
const { metafile } = await build({
  absWorkingDir: extension,
  entryPoints: ["src/extension.ts"],
  outdir: dist,
  bundle: true,
  minify: true,
  metafile: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
});
fs.writeFileSync(path.join(dist, "THIRD-PARTY-NOTICES.txt"), notices(metafile));
if (target) bundleServer(target);

const packagePath = options.out ? given(options.out) : path.join(extension, `tiaowen-${target ?? "universal"}.vsix`);
fs.mkdirSync(path.dirname(packagePath), { recursive: true });
await createVSIX({
  cwd: extension,
  packagePath,
  target,
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});
