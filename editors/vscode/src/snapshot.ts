// The policy in the editor and its earlier version, as files that the program can read.

import * as fs from "node:fs/promises";
import * as os from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";

import type { Checked, Connection } from "./connection";
import { findOnPath, run } from "./program";
import { READ_ONLY_SCHEME, fileOf } from "./readOnly";
import { serverSettings, t } from "./settings";

export interface Policy {
  document: vscode.TextDocument;
  status: Checked;
}

export function activePolicy(connection: Connection): Policy {
  const document = vscode.window.activeTextEditor?.document;
  const status = connection.statusOf(document);
  if (document && status?.state === "checked") return { document, status };
  if (status && "message" in status) throw new Error(status.message);
  throw new Error(connection.problem ?? t("请先打开一份制度。", "Open a policy first."));
}

export function nameOf({ document }: Policy): string {
  return path.basename(document.fileName);
}

/** The folder to start a file dialog in. */
export function folderOf({ document }: Policy): vscode.Uri {
  if (!document.isUntitled) return vscode.Uri.joinPath(fileOf(document.uri), "..");
  return vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file(os.homedir());
}

/** The flags under which the program sees a copy of the policy as the server sees the policy. */
export function lawFlags({ document, status }: Policy): string[] {
  const { asOf } = serverSettings();
  const [board, ...others] = status.boards.filter(([, , inForce]) => inForce);
  return [
    ...(asOf ? ["--as-of", asOf] : []),
    ...(status.config ? ["--config", status.config] : []),
    ...(document.isUntitled && board && others.length === 0 ? ["--board", board[0]] : []),
  ];
}

/** A private folder for copies, which is removed when `use` ends. */
export async function withScratch<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = await fs.mkdtemp(path.join(os.tmpdir(), "tiaowen-"));
  try {
    return await use(folder);
  } finally {
    await fs.rm(folder, { recursive: true, force: true });
  }
}

/** The path is relative to the scratch folder, where the program runs, so that reports show just the name. */
async function copy(scratch: string, name: string, content: string | Buffer): Promise<string> {
  await fs.writeFile(path.join(scratch, name), content);
  return name.startsWith("-") ? `./${name}` : name;
}

/** The file itself, or a copy if there are unsaved changes. The user's file is never saved unasked. */
export async function currentFile(policy: Policy, scratch: string): Promise<string> {
  const { document } = policy;
  const [file, text] = [fileOf(document.uri).fsPath, document.getText()];
  if (document.uri.scheme === READ_ONLY_SCHEME) return file;
  // isDirty is false for an edit made while a save was under way, so the texts are compared.
  const saved = document.isUntitled ? undefined : await fs.readFile(file, "utf8").catch(() => undefined);
  return saved === text ? file : copy(scratch, nameOf(policy), text);
}

export async function committedFile(policy: Policy, scratch: string): Promise<string> {
  if (!vscode.workspace.isTrusted) {
    throw new Error(t("受限模式下不运行 git。请先信任该文件夹，或改为与另一文件比较。", "git is not run in Restricted Mode. Trust the folder, or compare with another file."));
  }
  const git = findOnPath("git");
  if (!git) throw new Error(t("没有找到 git。请改为与另一文件比较。", "git was not found. Compare with another file instead."));
  const name = nameOf(policy);
  const bytes = await run(git, ["-C", folderOf(policy).fsPath, "cat-file", "blob", `HEAD:./${name}`]).catch((error: Error) => {
    throw new Error(t(`无法取得 ${name} 上次提交的版本：${error.message}`, `The last committed version of ${name} cannot be had: ${error.message}`));
  });
  return copy(scratch, `${t("上次提交", "last commit")} ${name}`, bytes);
}
