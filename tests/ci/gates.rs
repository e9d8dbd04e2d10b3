//! The commands in the Action, the GitLab job and the hook, read from their files and really run.

use std::path::Path;
use std::process::Command;

use yaml_rust2::{Yaml, YamlLoader};

use crate::support::{Run, Scratch, root};

/// Has an old fault, a citation of 第九条, which no gate may fail on.
const OLD: &str = "印章管理办法\n第一条 印章由办公室指定专人保管，不得带出办公区域。\n第二条 用印应当事先登记，写明用途、份数和经办人。\n\
                   第三条 未按第二条登记的，保管人应当拒绝用印。\n第四条 印章遗失的，依照第九条处理。\n";
const TABLE: &str = "tiaowen-review/制度/用印 办法.txt.修订对照表.docx";

/// An article is inserted and the headings follow; `cited` is what the citation of 第二条 becomes.
fn amended(cited: &str) -> String {
    let shifted = OLD
        .replace("第四条", "第五条")
        .replace("第三条", "第四条")
        .replace("按第二条", &format!("按{cited}"));
    shifted.replace("第二条 ", "第二条 刻制新章须报总经理批准。\n第三条 ")
}

/// A branch that renames and amends one policy and adds another, while its target moves on.
fn repository(cited: &str) -> Scratch {
    let repo = Scratch::new();
    let commit = |message: &str| (repo.git(&["add", "-A"]), repo.git(&["commit", "-qm", message]));
    repo.git(&["init", "-qb", "main"]);
    repo.write("制度/印章.txt", OLD)
        .write("制度/档案.txt", "第一条 档案按第七条归档。\n")
        .write("README.md", "说明");
    commit("Adopt");
    repo.git(&["branch", "amendment"]);
    repo.write("制度/档案.txt", "第一条 档案按年度归档。\n");
    commit("Mend another policy");
    repo.git(&["update-ref", "refs/remotes/origin/main", "main"]);
    repo.git(&["checkout", "-q", "amendment"]);
    repo.git(&["mv", "制度/印章.txt", "制度/用印 办法.txt"]);
    repo.write("制度/用印 办法.txt", amended(cited))
        .write("制度/差旅.md", "第一条 出差应当事先申请。\n")
        .write("README.md", "新说明");
    commit("Amend");
    repo
}

fn yaml(file: &str) -> Yaml {
    YamlLoader::load_from_str(&std::fs::read_to_string(root().join(file)).unwrap())
        .unwrap()
        .remove(0)
}

fn bash(folder: &Path, script: &str, variables: &[(&str, &str)]) -> Run {
    let binaries = Path::new(env!("CARGO_BIN_EXE_tiaowen")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let mut command = Command::new("bash");
    command
        .args(["-eo", "pipefail", "-c", script])
        .current_dir(folder)
        .env("PATH", path)
        .env_remove("TIAOWEN_LANG");
    Run::from(command.envs(variables.iter().copied()).output().unwrap())
}

fn action(folder: &Path) -> Run {
    let action = yaml(".github/actions/review/action.yml");
    let steps = action["runs"]["steps"].as_vec().unwrap();
    let script: String = steps.iter().filter_map(|step| step["run"].as_str()).collect();
    let default_of = |input: &Yaml| {
        let name =
            input.as_str().unwrap().trim_start_matches("${{ inputs.").trim_end_matches(" }}");
        action["inputs"][name]["default"].as_str().unwrap()
    };
    let declared = steps.iter().filter_map(|step| step["env"].as_hash()).flatten();
    let mut variables: Vec<(&str, &str)> =
        declared.map(|(name, input)| (name.as_str().unwrap(), default_of(input))).collect();
    variables.extend([("GITHUB_BASE_REF", "main"), ("GITHUB_STEP_SUMMARY", ".git/step-summary")]);
    bash(folder, &script, &variables)
}

#[test]
fn the_action_fails_on_the_new_fault_alone_and_leaves_the_table() {
    let repo = repository("第二条");
    let run = action(&repo.path(""));
    let annotations: Vec<&str> = run.stdout.lines().filter(|line| line.starts_with("::")).collect();
    assert_eq!((run.code, annotations.len()), (1, 1), "{run:?}");
    assert!(
        annotations[0].starts_with("::error file=制度/用印 办法.txt,line=5,")
            && annotations[0].contains("ref/stale")
    );
    assert!(std::fs::read(repo.path(TABLE)).unwrap().starts_with(b"PK"));
    let summary = repo.read(".git/step-summary");
    assert!(
        summary.contains("| 序号 | 修订前 | 修订后 |")
            && summary.contains("制度/差旅.md（新文件）"),
        "{summary}"
    );
    assert!(!summary.contains("档案") && !summary.contains("README"), "{summary}");
    assert_eq!(repo.git(&["status", "--porcelain"]), "");
}

#[test]
fn the_action_passes_a_sound_amendment_and_fails_a_faulty_new_file() {
    let repo = repository("第三条");
    assert_eq!(action(&repo.path("")).code, 0);
    repo.write("制度/差旅.md", "第一条 出差按第六条申请。\n");
    let run = action(&repo.path(""));
    assert!(run.code == 1 && run.stdout.contains("file=制度/差旅.md"), "{run:?}");
}

#[test]
fn a_shallow_clone_is_explained() {
    let repo = repository("第三条");
    let address = format!("file://{}", repo.path("").display());
    // One clone lacks the target branch; the other has it, but not where the two forked.
    for branches in ["--single-branch", "--no-single-branch"] {
        let clone = Scratch::new();
        clone.git(&["clone", "-q", "--depth=1", branches, &address, "."]);
        let run = action(&clone.path(""));
        assert!(
            run.code == 2 && run.stderr.contains("浅克隆") && run.stderr.contains("fetch-depth: 0"),
            "{run:?}"
        );
    }
}

#[test]
fn the_gitlab_job_leaves_the_artefacts_that_it_declares() {
    let job = &yaml(".ci/gitlab/tiaowen.yml")["tiaowen"];
    let lines: Vec<&str> =
        job["script"].as_vec().unwrap().iter().map(|line| line.as_str().unwrap()).collect();
    for (cited, code) in [("第二条", 1), ("第三条", 0)] {
        let repo = repository(cited);
        let base = repo.git(&["merge-base", "main", "HEAD"]);
        let run = bash(
            &repo.path(""),
            &lines.join("\n"),
            &[("CI_MERGE_REQUEST_DIFF_BASE_SHA", base.trim())],
        );
        assert!(run.code == code && run.stdout.contains("修订对照表"), "{run:?}");
        let issues: Vec<serde_json::Value> = serde_json::from_str(
            &repo.read(job["artifacts"]["reports"]["codequality"].as_str().unwrap()),
        )
        .unwrap();
        assert_eq!(issues.len(), code as usize);
        assert!(
            TABLE.starts_with(job["artifacts"]["paths"][0].as_str().unwrap())
                && repo.path(TABLE).exists()
        );
    }
}

fn hook(repo: &Scratch) -> Run {
    let hook = &yaml(".pre-commit-hooks.yaml")[0];
    bash(
        &repo.path(""),
        &format!("{} {}", hook["entry"].as_str().unwrap(), hook["args"][0].as_str().unwrap()),
        &[],
    )
}

#[test]
fn the_hook_judges_what_is_staged_and_not_the_working_tree() {
    let repo = repository("第二条");
    repo.git(&["reset", "-q", "--soft", "HEAD~1"]);
    repo.write("制度/用印 办法.txt", amended("第三条"));
    assert_eq!(hook(&repo).code, 1);
    repo.git(&["add", "-A"]);
    assert_eq!(hook(&repo).code, 0);
    assert!(repo.path(TABLE).exists());
}

#[test]
fn the_hook_works_on_a_first_commit() {
    let repo = Scratch::new();
    repo.write("印章.txt", OLD).git(&["init", "-q"]);
    repo.git(&["add", "-A"]);
    let run = hook(&repo);
    assert!(run.code == 1 && run.stdout.contains("ref/dangling"), "{run:?}");
}

#[test]
fn a_policy_that_lost_its_articles_fails_and_a_used_folder_is_refused() {
    let repo = repository("第三条");
    let run = repo.write("制度/档案.txt", "（空）").run(&["review", "main"]);
    assert!(run.code == 1 && run.stdout.contains("input/no-articles"), "{run:?}");
    assert_eq!(repo.run(&["review", "main", "--tables", "制度"]).code, 2);
    assert!(!repo.path("制度/summary.md").exists());
}

#[test]
fn the_lock_file_of_an_open_word_document_is_no_amendment() {
    let repo = repository("第三条");
    let run = repo.write("制度/~$差旅.docx", [5, 0, 0]).run(&["review", "main"]);
    assert_eq!(run.code, 0, "{run:?}");
}

#[test]
fn the_summary_and_the_gate_agree_on_accepted_findings() {
    let repo = repository("第三条");
    repo.write("制度/用印 办法.txt", amended("第三条") + "第六条 销毁印章，参照第三十条。\n");
    let review = || {
        let code = repo.run(&["review", "main", "--tables", "表"]).code;
        let summary = repo.read("表/summary.md");
        (code, summary.contains("没有第三十条"), summary.contains("没有第九条"))
    };
    assert_eq!(review(), (1, true, false));
    // The old fault is accepted too, which does not cure it.
    assert_eq!(repo.run(&["accept", "制度/用印 办法.txt"]).code, 0);
    assert_eq!(review(), (0, false, false));
}
