// Finding the tiaowen program, and running it and git.

import { execFile } from "node:child_process";
import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";

import { serverSettings, t } from "./settings";

const MAX_OUTPUT_BYTES = 256 << 20;

function executable(name: string): string {
  return process.platform === "win32" ? `${name}.exe` : name;
}

function isFile(file: string): boolean {
  try {
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

/** Only absolute entries count, so that an opened folder cannot supply a program. */
export function findOnPath(name: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  return folders.map((folder) => path.join(folder, executable(name))).find(isFile);
}

export class Program {
  constructor(private readonly extensionPath: string) {}

  /** The setting, else the bundled program, else PATH. Throws advice if there is none. */
  locate(): string {
    const setting = vscode.workspace.getConfiguration("tiaowen").get("serverPath", "").trim();
    if (setting) {
      const file = setting.replace(/^"(.*)"$/, "$1").replace(/^~(?=[/\\])/, () => os.homedir());
      const found = file === "tiaowen" ? findOnPath(file) : path.isAbsolute(file) && isFile(file) && file;
      if (found) return found;
      throw new Error(t(
        `设置 tiaowen.serverPath 指向的程序不存在：${setting}。请改为程序的完整路径，或清空该设置。`,
        `The setting tiaowen.serverPath names no program: ${setting}. Give its full path, or clear the setting.`,
      ));
    }
    const bundled = path.join(this.extensionPath, "dist", executable("tiaowen"));
    const found = isFile(bundled) ? bundled : findOnPath("tiaowen");
    if (found) return found;
    throw new Error(t(
      "没有找到 tiaowen 程序，制度不会被检查。请改装与本机系统对应的 .vsix，或在设置 tiaowen.serverPath 中填写程序的位置。",
      "The tiaowen program was not found, so policies are not checked. Install the .vsix made for this system, or give the program's path in the setting tiaowen.serverPath.",
    ));
  }

  /** What a subcommand prints. Exit status 1 only says that it found something. */
  async run(subcommand: string, args: string[], folder?: string): Promise<string> {
    const all = [subcommand, "--lang", serverSettings().lang, ...args];
    return (await run(this.locate(), all, { folder, harmlessStatus: 1 })).toString();
  }
}

export function run(file: string, args: string[], how: { folder?: string; harmlessStatus?: number } = {}): Promise<Buffer> {
  const env = { ...process.env, NO_COLOR: "1" };
  const options = { encoding: "buffer", maxBuffer: MAX_OUTPUT_BYTES, windowsHide: true, env, cwd: how.folder } as const;
  return new Promise((resolve, reject) => {
    execFile(file, args, options, (error, stdout, stderr) => {
      if (!error || (error.code && error.code === how.harmlessStatus)) resolve(stdout);
      else reject(new Error(stderr.toString().trim() || error.message));
    }).stdin?.end();
  });
}
