// Writes the licence, and the notices of others' code, into a folder that is being packaged.
//
//   node .ci/notices.mjs FOLDER RUST_TARGET

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

const script = fileURLToPath(import.meta.url);
const root = path.resolve(script, "../..");
const NOTICE_NAME = /^(?!.*\.(rs|[cm]?[jt]s|map)$).*(licen[cs]e|copying|copyright|notice)/i;
const RULE = "=".repeat(78);

function run(program, ...args) {
  return execFileSync(program, args, { cwd: root, encoding: "utf8", maxBuffer: 64 << 20, stdio: ["ignore", "pipe", "inherit"] });
}

/** At any depth, since a package may carry C code, fonts or tables under licences of their own. */
function noticesIn(folder) {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === "node_modules" ? [] : noticesIn(file);
    return NOTICE_NAME.test(entry.name) ? [fs.readFileSync(file, "utf8").replaceAll("\r\n", "\n").trim()] : [];
  });
}

/** The libraries that are linked into the program for a target. Macros and build tools are not. */
function crates(target) {
  const tree = run("cargo", "tree", "--locked", "--package=tiaowen", `--target=${target}`, "--edges=normal,no-proc-macro", "--prefix=none");
  const linked = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ").trim()));
  const { packages } = JSON.parse(run("cargo", "metadata", "--locked", "--format-version=1", `--filter-platform=${target}`));
  const used = packages.filter(({ name, version, source }) => source && linked.has(`${name} v${version}`));
  const textsOf = (crate) => noticesIn(path.dirname(crate.manifest_path));
  return used.map((crate) => {
    // A repository of several crates may publish its licence with only one of them.
    const isSibling = (other) => other.repository && other.repository === crate.repository && other.license === crate.license;
    const own = textsOf(crate);
    return { ...crate, texts: own.length > 0 ? own : used.filter(isSibling).flatMap(textsOf) };
  });
}

function npmPackage(folder) {
  return { ...JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8")), texts: noticesIn(folder) };
}

/** Each distinct text once, under the names of the packages that it comes with. */
function notices(packages) {
  const users = new Map();
  for (const { name, version, license, texts } of packages) {
    if (texts.length === 0) throw new Error(`${name} ${version} (${license}) has no licence text to pass on.`);
    for (const text of new Set(texts)) users.set(text, [...(users.get(text) ?? []), `${name} ${version} (${license})`]);
  }
  const sections = [...users].map(([text, names]) => [RULE, ...names, RULE, "", text, ""].join("\n"));
  return ["tiaowen includes the following software, under the terms given with each.\n", ...sections].join("\n");
}

/** `target` is undefined for a package without the program. `npmFolders` hold the bundled npm packages. */
export function writeNotices(folder, target, npmFolders = []) {
  fs.copyFileSync(path.join(root, "docs/LICENSE"), path.join(folder, "LICENSE"));
  const packages = [...(target ? crates(target) : []), ...npmFolders.map(npmPackage)];
  fs.writeFileSync(path.join(folder, "THIRD-PARTY-NOTICES.txt"), notices(packages));
  if (!target) return;
  const ofStandardLibrary = path.join(run("rustc", "--print=sysroot").trim(), "share/doc/rust/COPYRIGHT-library.html");
  if (fs.existsSync(ofStandardLibrary)) fs.copyFileSync(ofStandardLibrary, path.join(folder, "RUST-LIBRARY-NOTICES.html"));
  else console.error("This Rust has no notices for its standard library, so the package lacks them. One from rustup does.");
}

if (fs.realpathSync(process.argv[1]) === script) writeNotices(process.argv[2], process.argv[3]);
