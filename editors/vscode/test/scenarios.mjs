// What a drafter does. Each scenario has files of its own, so that one failure causes no other.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

import { strToU8, zipSync } from "fflate";

import { eventually } from "./workbench.mjs";

const corpus = (name) => fs.readFileSync(path.join(import.meta.dirname, "../../../corpus", name), "utf8");
const PUBLISHED = corpus("zhengyuan-2025.txt");
const DRAFT = "正元智慧 关联交易管理制度.txt";
const SMALL = "第一条 印章由办公室保管。\n第二条 用印依照第九十条登记。\n第三条 违反第一条的，追究责任。\n";

function docx(text) {
  const paragraphs = text.split("\n").map((line) => `<w:p><w:r><w:t>${line}</w:t></w:r></w:p>`).join("");
  const namespace = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
  return zipSync({ "word/document.xml": strToU8(`<w:document xmlns:w="${namespace}"><w:body>${paragraphs}</w:body></w:document>`) });
}

const problems = (bench, count) => eventually(async () => assert.equal(await bench.problemCount(), count));

async function showProblems(bench, words) {
  if (!(await bench.page.locator(".markers-panel").isVisible())) await bench.press("Control+Shift+m");
  await bench.see(".markers-panel .monaco-list-row", words);
  await bench.press("Control+1");
}

const trusted = {
  options: { isTrusted: true },

  prepare(bench) {
    for (const name of [DRAFT, "审批.txt", "修订.txt"]) bench.write(name, PUBLISHED);
    for (const name of ["确认.txt", "删除.txt", "补全.md"]) bench.write(name, SMALL);
    bench.write("同行.txt", corpus("wuxi-2025.txt"));
    bench.write("印章制度.docx", docx(SMALL));
    bench.write("损坏.pdf", "%PDF-1.7\n");
    bench.write("旧编码.txt", execFileSync("iconv", ["-f", "UTF-8", "-t", "GB18030"], { input: SMALL }));
    const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
    for (const args of [["init"], ["add", "."], ["commit", "-m", "Publish"]]) {
      execFileSync("git", [...identity, ...args], { cwd: bench.folder, stdio: "pipe" });
    }
  },

  scenarios: {
    async "see the problems, hover, fix, insert an article, compare"(bench, shoot) {
      await bench.openPolicy(DRAFT);
      await showProblems(bench, "ref/");
      const before = await bench.problemCount();

      await bench.goTo("第七条第（十二）");
      await bench.see(".squiggly-error");
      // A hover closes when the line under it is drawn anew.
      await eventually(async () => {
        await bench.command("Show or Focus Hover");
        const hover = bench.page.locator(".monaco-hover", { hasText: "关联董事应当回避表决" }).filter({ visible: true });
        await hover.waitFor({ timeout: 10_000 });
        await shoot("hover");
        assert.match(await hover.innerText({ timeout: 1000 }), /第六条/);
      });

      await bench.quickFix("第六条");
      await problems(bench, before - 1);
      await bench.saved(DRAFT, (text) => assert.match(text, /第六条第（十二）/));
      const fixed = bench.read(DRAFT);

      await bench.goTo("第五条 关联关系");
      await bench.command("Tiaowen: Insert an Article Before This One");
      await bench.saved(DRAFT, (text) => assert.match(text, /第七条 关联交易，是指.*第七条第（十二）/s));
      await bench.press("Control+z");
      await bench.saved(DRAFT, (text) => assert.equal(text, fixed));

      await bench.press("Control+y");
      await bench.see(".view-line", "待补充");
      await bench.command("Tiaowen: Compare with the Last Commit");
      const report = await bench.report("待补充");
      const policy = await report.locator("meta[http-equiv=Content-Security-Policy]").first().getAttribute("content");
      assert.match(policy, /^default-src 'none'/);
      assert.doesNotMatch(await report.locator("body").innerText(), /tiaowen-/, "a scratch folder shows");
      await shoot("comparison");
    },

    async "accept a finding with a reason"(bench) {
      await bench.openPolicy("确认.txt");
      await problems(bench, 1);
      await bench.goTo("第九十条");
      await bench.quickFix("此处无误");
      await bench.answer("理由", "指用印细则");
      await problems(bench, 0);
      await bench.command("Tiaowen: Open the Accepted Findings");
      await bench.see(".view-line", "指用印细则");
    },

    async "follow a code lens, and hear why a cited article cannot be deleted"(bench) {
      await bench.openPolicy("删除.txt");
      await (await bench.see(".codelens-decoration a", "被引用 1 处")).click();
      await bench.see(".peekview-widget", "违反");
      await bench.press("Escape");
      await bench.goTo("第一条 印章");
      await bench.command("Tiaowen: Delete This Article");
      await bench.see(".notification-toast", "第 3 行");
    },

    async "complete a citation in Markdown"(bench, shoot) {
      await bench.openPolicy("补全.md");
      await bench.press("Control+End");
      await bench.page.keyboard.type("第四条 另见第", { delay: 100 });
      const row = await bench.see(".suggest-widget .monaco-list-row", "印章由办公室保管");
      await shoot("completion");
      await row.dblclick();
      await bench.saved("补全.md", (text) => assert.match(text, /\n第四条 另见第一条/));
    },

    async "check a Word file, and hear why a broken PDF cannot be"(bench, shoot) {
      const check = async (name) => {
        await bench.inExplorer(name).click({ button: "right" });
        await bench.menu("Check This Word or PDF File");
      };
      await check("印章制度.docx");
      await bench.see(".markers-panel .monaco-list-row", "第九十条");
      await bench.see(".view-line", "印章由办公室保管");
      await shoot("word");
      bench.write("印章制度.docx", docx(SMALL.replace("第九十条", "第八十条")));
      await bench.see(".markers-panel .monaco-list-row", "第八十条");
      await (await bench.see(".markers-panel a", "ref/")).click();
      await bench.see(".view-line", "示例");
      await check("损坏.pdf");
      await bench.see(".notification-toast", "损坏.pdf");
      await bench.command("View: Close All Editors");
      await problems(bench, 0);
    },

    async "reopen a file that was opened in the wrong encoding"(bench, shoot) {
      await bench.open("旧编码.txt");
      const reopen = await bench.see(".notification-toast .monaco-button", "GB18030");
      await shoot("encoding");
      await reopen.click();
      await bench.see(".view-line", "印章由办公室保管");
      await showProblems(bench, "第九十条");
    },

    async "compare with another file, and export the table of revisions"(bench) {
      bench.write("修订.txt", PUBLISHED.replace("公平、公正、公开", "公平、公正、透明"));
      await bench.openPolicy("修订.txt");
      await bench.command("Tiaowen: Export the Table of Revisions (修订对照表)…");
      await bench.pick("上次提交");
      await bench.see(".quick-input-list .monaco-list-row", "印章制度.docx");
      await bench.press("Enter");
      await bench.see(".notification-toast", "已导出");
      assert.match(bench.read("修订修订对照表.docx"), /^PK/);
      await bench.command("Tiaowen: Compare with Another File…");
      await bench.chooseFile("修订前的版本", "审批.txt");
      await bench.report("透明");
    },

    async "see who approves, route a deal, compare with peers"(bench, shoot) {
      await bench.openPolicy("审批.txt");
      await bench.command("Tiaowen: Show the Approval Table and Map");
      await (await bench.report("董事会")).locator("svg").first().waitFor();
      await shoot("approvals");

      const route = async (netAssets) => {
        await bench.press("Control+1");
        await bench.command("Tiaowen: Who Approves This Deal?…");
        await bench.pick("关联法人");
        await bench.pick("一般交易");
        for (const [prompt, text] of [["交易金额", "4567万"], ["净资产", netAssets], ["总资产", ""], ["市值", ""]]) await bench.answer(prompt, text);
      };
      await route("");
      assert.doesNotMatch(await (await bench.see(".notification-toast", "净资产")).innerText(), /--/);
      await route("5亿");
      assert.match(await (await bench.report("567")).locator("body").innerText(), /股东会/);
      await shoot("route");

      await bench.press("Control+1");
      await bench.command("Tiaowen: Compare with Peers…");
      await bench.pick("选择文件");
      await bench.chooseFile("其他公司", "同行.txt");
      await bench.see(".tab.active", "同行对比");
      await bench.report("无锡");
      await shoot("peers");
    },

    async "change the board from the status bar"(bench) {
      await bench.openPolicy("同行.txt");
      await (await bench.see(".statusbar-item .codicon-law")).click();
      await bench.pick("北交所");
      await bench.see(".statusbar-item", "北交所");
      assert.equal(bench.read("tiaowen.toml"), 'board = "bse"\n');
    },
  },
};

const restricted = {
  options: { isTrusted: false },

  prepare(bench) {
    bench.write("制度.txt", SMALL);
    bench.write(".vscode/settings.json", JSON.stringify({ "tiaowen.serverPath": path.join(bench.folder, "other-server") }));
  },

  scenarios: {
    async "work in Restricted Mode, and take no server from the folder"(bench) {
      await bench.see(".statusbar-item", "Restricted Mode");
      await bench.openPolicy("制度.txt");
      await showProblems(bench, "第九十条");
    },

    async "say what to do when there is no server"(bench) {
      const installed = path.join(bench.state, "extensions");
      const server = fs.readdirSync(installed, { recursive: true }).find((file) => file.endsWith("dist/tiaowen"));
      fs.chmodSync(path.join(installed, server), 0o644);
      await bench.command("Tiaowen: Restart the Language Server");
      await bench.see(".notification-toast", "tiaowen.serverPath");
      await bench.see(".statusbar-item", "条文未运行");
    },
  },
};

export const suites = [trusted, restricted];
