use serde_json::json;

use crate::support::{AS_OF, Run, Scratch, corpus};

fn route(text: &str, flags: &str) -> Run {
    let mut args = vec!["route", "-"];
    args.extend(flags.split(' '));
    if !flags.contains("--as-of") {
        args.extend(["--as-of", AS_OF]);
    }
    Scratch::new().run_with_input(&args, text)
}

#[test]
fn a_deal_in_a_gap_has_no_approver() {
    let flags = "--party legal --amount 500万 --net-assets 20亿";
    let answer = route(&corpus("wuxi-2025.txt"), &format!("{flags} --format json")).json();
    assert_eq!(answer["policy"]["approvers"], json!([]));
    assert_eq!(answer["exchange"]["approvers"], json!([]));
    let shown = route(&corpus("wuxi-2025.txt"), flags).stdout;
    assert!(shown.contains("无人审批") && shown.contains("第十八条第二款"), "{shown}");
}

#[test]
fn a_deal_in_an_overlap_has_two() {
    let run = route(&corpus("zhengyuan-2025.txt"), "--party natural --amount 30万 --format json");
    assert_eq!(run.code, 0);
    let answer = run.json();
    assert_eq!(answer["policy"]["approvers"], json!(["manager", "board"]));
    assert_eq!(answer["policy"]["disclose"], true);
    assert_eq!(answer["exchange"]["disclose"], false);
}

#[test]
fn the_board_and_then_the_shareholders_is_one_final_say() {
    let flags = "--party legal --amount 1900万 --total-assets 6000万 --format json";
    let answer = route(&corpus("yitian-2025.txt"), flags).json();
    assert_eq!(answer["policy"]["approvers"], json!(["shareholders"]));
    assert_eq!(answer["exchange"]["approvers"], json!(["shareholders"]));
    assert_eq!(answer["exchange"]["boards"][0]["secondary"], true);
    assert!(answer["policy"]["articles"].to_string().contains("第十三条"));
}

#[test]
fn it_asks_for_the_figure_that_decides_and_no_other() {
    let text = corpus("zhiyang-2023.txt");
    let run = route(&text, "--party legal --amount 400万 --total-assets 50亿 --format json");
    assert_eq!(run.code, 2);
    assert!(
        run.stderr.contains("--market-value") && !run.stderr.contains("--net-assets"),
        "{run:?}"
    );
    assert_eq!(run.json()["policy"]["approvers"], json!(null));
    assert_eq!(run.json()["needs"], json!(["market-value"]));

    let run = route(&text, "--party legal --amount 400万 --total-assets 10亿 --format json");
    assert_eq!((run.code, &run.json()["policy"]["approvers"]), (0, &json!(["board"])));
}

#[test]
fn guarantees_and_assistance_have_their_own_rules() {
    let answer = |kind: &str| {
        let flags = format!("--party legal --amount 1万 --kind {kind} --format json");
        route(&corpus("wuxi-2025.txt"), &flags).json()
    };
    assert_eq!(answer("guarantee")["policy"]["approvers"], json!(["shareholders"]));
    assert_eq!(answer("assistance")["policy"]["banned"], true);
}

#[test]
fn negative_net_assets_count_by_their_size() {
    let flags = "--party legal --amount 500万 --net-assets -2亿 --format json";
    assert_eq!(
        route(&corpus("wuxi-2025.txt"), flags).json()["policy"]["approvers"],
        json!(["board"])
    );
}

#[test]
fn two_possible_boards_answer_only_where_they_agree() {
    let flags = "--party legal --amount 500万 --net-assets 10亿 --format json";
    let answer = route(&corpus("zhengyuan-2025.txt"), flags).json();
    assert_eq!(answer["exchange"]["approvers"], json!(null));
    assert_eq!(answer["exchange"]["boards"].as_array().unwrap().len(), 2);
}

#[test]
fn a_date_with_no_rulebook_is_said() {
    let run = route(
        &corpus("wuxi-2025.txt"),
        "--party natural --amount 1万 --as-of 2015-01-01 --lang en",
    );
    assert!(run.stdout.contains("rulebook in force on 2015-01-01"), "{run:?}");
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let policy = corpus("wuxi-2025.txt");
    for (text, flags, cause) in [
        (policy.as_str(), "--party legal --amount 很多", "300万"),
        (&policy, "--party legal --amount 0", "大于零"),
        (&policy, "--party legal --amount 5万美元", "人民币"),
        (&policy, "--party company --amount 1万", "natural"),
        (&policy, "--party legal --amount 1万 --net-assets 9亿 --total-assets 1亿", "填反"),
        ("第一条 印章由办公室保管。", "--party legal --amount 1万", "没有读出"),
        ("会议通知", "--party legal --amount 1万", "没有找到任何条文"),
    ] {
        let run = route(text, flags);
        assert!(run.code == 2 && run.stderr.contains(cause), "{flags}: {run:?}");
    }
}
