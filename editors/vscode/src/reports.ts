// The commands that run the program on the policy at hand and show or save what it makes.

import * as path from "node:path";
import * as vscode from "vscode";

import type { Connection } from "./connection";
import { askForDeal, withoutFlags } from "./deal";
import { command, inert } from "./messages";
import { showPage, showText } from "./page";
import type { Program } from "./program";
import { fileOf } from "./readOnly";
import { t } from "./settings";
import { type Policy, activePolicy, committedFile, currentFile, folderOf, lawFlags, nameOf, withScratch } from "./snapshot";

/** Puts an earlier version where the program can read it, and gives its path. */
type Earlier = (scratch: string) => Promise<string>;

async function chooseFiles(policy: Policy, title: string, canSelectMany: boolean): Promise<string[]> {
  const filters = { [t("制度", "Policies")]: ["txt", "md", "markdown", "docx", "pdf"] };
  const chosen = await vscode.window.showOpenDialog({ title, filters, canSelectMany, defaultUri: folderOf(policy) });
  return chosen?.map((uri) => uri.fsPath) ?? [];
}

async function anotherFile(policy: Policy): Promise<Earlier | undefined> {
  const [file] = await chooseFiles(policy, t("选择修订前的版本", "Choose the earlier version"), false);
  return file ? () => Promise.resolve(file) : undefined;
}

function lastCommit(policy: Policy): Earlier {
  return (scratch) => committedFile(policy, scratch);
}

async function chooseEarlier(policy: Policy): Promise<Earlier | undefined> {
  if (!vscode.workspace.isTrusted || policy.document.isUntitled) return anotherFile(policy);
  const [file, commit] = [t("另一文件…", "Another file…"), t("上次提交（git）", "The last commit (git)")];
  const chosen = await vscode.window.showQuickPick([file, commit], { title: t("修订前的版本", "The earlier version") });
  if (chosen === commit) return lastCommit(policy);
  return chosen ? anotherFile(policy) : undefined;
}

/** No files stands for the policies that are built in. */
async function choosePeers(policy: Policy): Promise<string[] | undefined> {
  const [builtIn, own] = [t("内置的已公告制度", "The published policies that are built in"), t("选择文件…", "Choose files…")];
  const chosen = await vscode.window.showQuickPick([builtIn, own], { title: t("与哪些制度对比", "Which peers?") });
  if (chosen !== own) return chosen ? [] : undefined;
  const files = await chooseFiles(policy, t("选择其他公司的制度（可多选）", "Choose other companies' policies"), true);
  return files.length > 0 ? files : undefined;
}

class Reports {
  constructor(private readonly program: Program) {}

  private run(policy: Policy, subcommand: string, args: (file: string, scratch: string) => string[] | Promise<string[]>) {
    const job = () => withScratch(async (scratch) =>
      this.program.run(subcommand, await args(await currentFile(policy, scratch), scratch), scratch));
    return vscode.window.withProgress({ location: vscode.ProgressLocation.Window, title: nameOf(policy) }, job);
  }

  private diff(policy: Policy, earlier: Earlier, flags: string[]) {
    return this.run(policy, "diff", async (file, scratch) => [await earlier(scratch), file, ...flags, ...lawFlags(policy)]);
  }

  async compare(policy: Policy, earlier: Earlier | undefined): Promise<void> {
    if (!earlier) return;
    showPage(`${t("修订对照", "Revisions")} ${nameOf(policy)}`, await this.diff(policy, earlier, ["--format", "html"]));
  }

  async exportTable(policy: Policy): Promise<void> {
    const earlier = await chooseEarlier(policy);
    if (!earlier) return;
    const defaultUri = vscode.Uri.joinPath(folderOf(policy), `${path.parse(nameOf(policy)).name}修订对照表.docx`);
    const target = await vscode.window.showSaveDialog({ defaultUri, filters: { Word: ["docx"] } });
    if (!target) return;
    if (target.fsPath === fileOf(policy.document.uri).fsPath) {
      throw new Error(t("不能覆盖制度本身，请另取文件名。", "The policy itself will not be overwritten. Choose another name."));
    }
    await this.diff(policy, earlier, ["--format", "docx", "-o", target.fsPath]);
    const message = inert(t(`已导出 ${target.fsPath}`, `Exported ${target.fsPath}`));
    const buttons = vscode.env.remoteName ? [] : [t("在文件夹中显示", "Show in Folder")];
    if (await vscode.window.showInformationMessage(message, ...buttons)) {
      await vscode.commands.executeCommand("revealFileInOS", target);
    }
  }

  async approvals(policy: Policy): Promise<void> {
    const html = await this.run(policy, "matrix", (file) => [file, "--format", "html", ...lawFlags(policy)]);
    showPage(`${t("审批权限", "Approvals")} ${nameOf(policy)}`, html);
  }

  async route(policy: Policy): Promise<void> {
    const deal = await askForDeal();
    if (!deal) return;
    const answer = await this.run(policy, "route", (file) => [file, ...deal, ...lawFlags(policy)]).then(undefined, (error: Error) => {
      throw withoutFlags(error);
    });
    showText(`${t("由谁审批", "Who approves")} ${nameOf(policy)}`, answer);
  }

  async peers(policy: Policy): Promise<void> {
    const peers = await choosePeers(policy);
    if (!peers) return;
    const html = await this.run(policy, "compare", (file) => [file, ...peers, "--format", "html", ...lawFlags(policy)]);
    showPage(`${t("同行对比", "Peers")} ${nameOf(policy)}`, html);
  }
}

export function register(program: Program, connection: Connection): vscode.Disposable[] {
  const reports = new Reports(program);
  const commands: Record<string, (policy: Policy) => Promise<void>> = {
    compareWithFile: async (policy) => reports.compare(policy, await anotherFile(policy)),
    compareWithCommit: (policy) => reports.compare(policy, lastCommit(policy)),
    exportRevisionTable: (policy) => reports.exportTable(policy),
    showApprovals: (policy) => reports.approvals(policy),
    routeDeal: (policy) => reports.route(policy),
    compareWithPeers: (policy) => reports.peers(policy),
  };
  return Object.entries(commands).map(([name, run]) => command(name, () => run(activePolicy(connection))));
}
