// The status bar item: the board in force, or why a policy is not being checked.

import * as vscode from "vscode";

import type { Checked, Connection, Status } from "./connection";
import { command } from "./messages";
import { t } from "./settings";
import { activePolicy } from "./snapshot";

interface Look {
  text: string;
  tooltip: string;
  command?: string;
  isAlarm?: boolean;
}

function describe(status: Checked): string {
  const lines = [status.reason];
  if (status.accepted > 0) {
    lines.push(t(`已确认无误的问题：${status.accepted} 处`, `Accepted findings: ${status.accepted}`));
  }
  for (const entry of status.unmatched) {
    lines.push(t(`确认过的问题已不再出现：${entry}`, `An accepted finding no longer occurs: ${entry}`));
  }
  return [...lines, t("点击可更改板块", "Click to change the board")].filter(Boolean).join("\n");
}

function lookOf(status: Status | undefined): Look | undefined {
  switch (status?.state) {
    case "checked": {
      const names = status.boards.filter(([, , inForce]) => inForce).map(([, name]) => name);
      const text = `$(law) ${names.join(" / ") || t("未定板块", "No board")}`;
      return { text, tooltip: describe(status), command: "tiaowen.chooseBoard" };
    }
    case "ignored":
      return {
        text: `$(law) ${t("已忽略", "Ignored")}`,
        tooltip: t("tiaowen.toml 的 ignore 包含本文件，未作检查。", "This file is under ignore in tiaowen.toml, and is not checked."),
      };
    case "failed":
      return { text: `$(error) ${t("未检查", "Not checked")}`, tooltip: status.message, command: "workbench.actions.view.problems", isAlarm: true };
    case "garbled":
      return { text: `$(error) ${t("编码有误，请勿保存", "Wrong encoding; do not save")}`, tooltip: status.message, command: "tiaowen.reopen", isAlarm: true };
    default:
      return undefined;
  }
}

async function chooseBoard(connection: Connection): Promise<void> {
  const { document, status } = activePolicy(connection);
  const boards = status.boards.map(([id, label, inForce]) => ({ id, label, description: inForce ? t("当前", "in force") : "" }));
  const chosen = await vscode.window.showQuickPick([...boards, { id: null, label: t("按正文判断", "Tell from the text") }], {
    title: t("公司所在的板块", "The company's board"),
    placeHolder: document.isUntitled ? "" : t(
      "记入 tiaowen.toml，对其所在文件夹内的全部制度生效",
      "Kept in tiaowen.toml, for every policy in its folder",
    ),
  });
  if (chosen) await vscode.commands.executeCommand("tiaowen.setBoard", { uri: document.uri.toString(), board: chosen.id });
}

async function openAccepted(connection: Connection): Promise<void> {
  const { list } = activePolicy(connection).status;
  const open = (file: string) => vscode.workspace.openTextDocument(file).then(undefined, () => undefined);
  const document = list ? await open(list) : undefined;
  if (document) await vscode.window.showTextDocument(document);
  else void vscode.window.showInformationMessage(t("还没有确认过任何问题。", "No finding has been accepted yet."));
}

export function register(connection: Connection): vscode.Disposable[] {
  const item = vscode.window.createStatusBarItem("board", vscode.StatusBarAlignment.Right, 100);
  item.name = "Tiaowen";
  const update = () => {
    const status = connection.statusOf(vscode.window.activeTextEditor?.document);
    const look: Look | undefined = connection.problem
      ? { text: `$(error) ${t("条文未运行", "Tiaowen is not running")}`, tooltip: connection.problem, command: "tiaowen.restart", isAlarm: true }
      : lookOf(status);
    void vscode.commands.executeCommand("setContext", "tiaowen.isPolicy", status?.state === "checked");
    if (!look) return item.hide();
    Object.assign(item, { text: look.text, tooltip: look.tooltip, command: look.command });
    item.backgroundColor = look.isAlarm ? new vscode.ThemeColor("statusBarItem.errorBackground") : undefined;
    item.show();
  };
  return [
    item,
    connection.onDidChange(update),
    vscode.window.onDidChangeActiveTextEditor(update),
    command("chooseBoard", () => chooseBoard(connection)),
    command("openAccepted", () => openAccepted(connection)),
  ];
}
