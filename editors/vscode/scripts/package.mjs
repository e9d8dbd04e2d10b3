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

import { writeNotices } from "../../../.ci/notices.mjs";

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

/** The folders of the npm packages that went into the bundle. */
function bundledPackages(metafile) {
  const folderOf = (input) => input.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0];
  const folders = new Set(Object.keys(metafile.inputs).map(folderOf).filter(Boolean));
  return [...folders].sort().map((folder) => path.join(extension, folder));
}

/** Which crates are linked in depends on the system, which Rust and vsce name differently. */
function rustTarget(target) {
  const [system, processor] = target.split("-");
  const systems = { win32: "pc-windows-msvc", darwin: "apple-darwin", linux: "unknown-linux-gnu", alpine: "unknown-linux-musl" };
  const processors = { x64: "x86_64", arm64: "aarch64", armhf: "armv7" };
  if (!systems[system] || !processors[processor]) fail(`No server can be built for ${target}.`);
  return `${processors[processor]}-${systems[system]}${processor === "armhf" ? "eabihf" : ""}`;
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
if (target) bundleServer(target);
writeNotices(dist, target && rustTarget(target), bundledPackages(metafile));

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
