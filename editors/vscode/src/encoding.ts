// Warnings about a policy's encoding, which can destroy text on saving.

import * as vscode from "vscode";

import type { Connection } from "./connection";
import { command } from "./messages";
import { t } from "./settings";

/** VS Code saves a character that these lack, such as 𠮷, as a question mark. */
const NARROW_ENCODINGS = ["gbk", "gb2312", "cp950", "big5hkscs"];

async function reopen(connection: Connection, document: vscode.TextDocument | undefined): Promise<void> {
  const status = connection.statusOf(document);
  if (!document || status?.state !== "garbled") return;
  if (document.isDirty) {
    throw new Error(t("请先关闭该文件且不要保存，再重新打开。", "Close the file without saving, then open it again."));
  }
  await vscode.workspace.openTextDocument(document.uri, { encoding: status.encoding.toLowerCase().replace("-", "") });
}

async function warnGarbled(document: vscode.TextDocument, message: string, encoding: string): Promise<void> {
  if (await vscode.window.showWarningMessage(message, t(`以 ${encoding} 重新打开`, `Reopen as ${encoding}`))) {
    await vscode.commands.executeCommand("tiaowen.reopen", document.uri);
  }
}

async function warnNarrow(document: vscode.TextDocument): Promise<void> {
  const encoding = document.encoding.toUpperCase();
  const message = t(
    `本文件是 ${encoding} 编码，生僻字保存后会变成问号。建议改用 UTF-8 保存。`,
    `This file is in ${encoding}, where rare characters are saved as question marks. Saving it as UTF-8 avoids that.`,
  );
  if (await vscode.window.showInformationMessage(message, t("更改编码…", "Change Encoding…"))) {
    await vscode.window.showTextDocument(document);
    await vscode.commands.executeCommand("workbench.action.editor.changeEncoding");
  }
}

export function register(connection: Connection): vscode.Disposable[] {
  const warnedAbout = new WeakMap<vscode.TextDocument, string>();
  const look = () => {
    const document = vscode.window.activeTextEditor?.document;
    const status = connection.statusOf(document);
    if (!document || warnedAbout.get(document) === document.encoding) return;
    if (status?.state === "garbled") void warnGarbled(document, status.message, status.encoding);
    else if (status?.state === "checked" && NARROW_ENCODINGS.includes(document.encoding)) void warnNarrow(document);
    else return;
    warnedAbout.set(document, document.encoding);
  };
  return [
    connection.onDidChange(look),
    vscode.window.onDidChangeActiveTextEditor(look),
    command("reopen", async (uri?: vscode.Uri) =>
      reopen(connection, uri ? await vscode.workspace.openTextDocument(uri) : vscode.window.activeTextEditor?.document)),
  ];
}
