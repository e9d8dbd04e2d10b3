use tiaowen_source::Lang;

use super::*;

/// Each quantity as sign, value and bases.
fn read(text: &str) -> String {
    let doc = tiaowen_syntax::parse(&format!("第一条 {text}。"));
    let show = |quantity: &Quantity| {
        let sign = match quantity.comparator.as_ref().map(|c| (c.side, c.inclusive)) {
            Some((Side::Above, true)) => "≥",
            Some((Side::Above, false)) => ">",
            Some((Side::Below, true)) => "≤",
            Some((Side::Below, false)) => "<",
            None => "",
        };
        let bases: String = quantity.bases.iter().map(|base| base.name(Lang::Zh)).collect();
        format!("{sign}{}{bases}", quantity.value.describe(Lang::Zh).replace(' ', ""))
    };
    Quantities::new(&doc).all().iter().map(show).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(read(text), *expected, "{text}");
    }
}

#[test]
fn figures_in_every_spelling() {
    check(&[
        ("3,000 万元、三十万元、0.3亿、叁佰万元", "3000万元 30万元 3000万元 300万元"),
        ("0.5％、百分之五、千分之五、百分之零点五、5‰", "0.5% 5% 0.5% 0.5% 0.5%"),
        ("三分之二、2/3、十分之一、半数", "2/3 2/3 1/10 1/2"),
        ("十二个月、60 日、两个交易日、3年、半年", "12个月 60日 2个交易日 3年 6个月"),
        ("100万美元、港币300万元、50万欧元", "100万美元 300万港元 50万欧元"),
    ]);
}

#[test]
fn dates_counts_and_citations_are_no_quantities() {
    check(&[
        ("自2025年12月1日起，二〇二五年一月一日", ""),
        ("持有3000万股，第三十条第一款，上一年度，同一日，半年度报告，2025/1/2", ""),
        ("万一发生，应十分重视，多元经营", ""),
    ]);
}

#[test]
fn comparators_before_and_after() {
    check(&[
        ("30万元以上，30万元以下，超过30万元，低于人民币30万元", "≥30万元 ≤30万元 >30万元 <30万元"),
        ("不低于1元，不超过1元，未达到1元，不满1元，不足1元", "≥1元 ≤1元 <1元 <1元 <1元"),
        ("等于或高于1元，达到或者超过1元，小于或等于1元，不得超过1元", "≥1元 ≥1元 ≤1元 ≤1元"),
        ("达到1元以上，未达到1元以上，1元及以上", "≥1元 <1元 ≥1元"),
        ("过半数通过，三分之二以上，经过三年，十日内", ">1/2 ≥2/3 3年 ≤10日"),
        ("金额≥300万元，300万元≤金额<3000万元", "≥300万元 ≥300万元 <3000万元"),
    ]);
}

#[test]
fn ranges() {
    check(&[
        ("300万元以上3000万元以下", "≥300万元 ≤3000万元"),
        ("300万元（含）至3000万元（不含）之间", "≥300万元 <3000万元"),
        ("300-3000万元", "≥300万元 ≤3000万元"),
        ("占净资产的比例介于0.5%与5%之间", "≥0.5%净资产 ≤5%净资产"),
        ("占净资产0.5%以上但低于5%", "≥0.5%净资产 <5%净资产"),
        ("由300万元提高至500万元", "300万元 500万元"),
    ]);
}

#[test]
fn bases() {
    check(&[
        ("占公司最近一期经审计净资产绝对值超过5%", ">5%净资产"),
        ("不超过公司最近一期经审计的净资产（绝对值）的0.5%", "≤0.5%净资产"),
        ("占最近一期经审计总资产或者公司市值的比例在1%以上", "≥1%总资产市值"),
        ("资产总额占公司净资产的50%以上", "≥50%净资产"),
        ("超过300万元且占净资产0.5%", ">300万元 0.5%净资产"),
        ("占净利润的10%以上，持股5%以上", "≥10% ≥5%"),
    ]);
}

#[test]
fn the_bracket_comes_first_then_the_policy_then_the_code() {
    let clause = "。\n第二条 本制度所称“以上”、“内”含本数，“以下”“不超过”不含本数";
    check(&[
        ("低于30万元（含30万元），30万元（不含）以上，超过（含）1元", "≤30万元 >30万元 ≥1元"),
        (&format!("1元以下，1元以下（含本数），不超过1元{clause}"), "<1元 ≤1元 <1元"),
        ("1元以下。\n第二条 本制度所称以上含本数，超过、以下不含本数", "<1元"),
        ("1元以下（不含本数，下同），2元以下", "<1元 <2元"),
        ("1元以下（不含本数），2元以下", "<1元 ≤2元"),
        ("300万元（包括承担的债务）", "300万元"),
        ("1元以下；2元以下或净资产5%以下的交易（均不含本数），3元以下", "≤1元 <2元 <5%净资产 ≤3元"),
        ("1元（含）以下或2元以下（以上均不含本数）", "≤1元 <2元"),
    ]);
}

#[test]
fn a_figure_said_again_in_a_bracket_is_an_echo() {
    for text in [
        "伍仟万元整（¥5,000,000元）",
        "伍仟万元整（￥5,000,000.00）",
        "5000万元人民币（大写人民币伍佰万元整）",
    ] {
        let doc = tiaowen_syntax::parse(&format!("第一条 保证金为{text}。"));
        let echoes: Vec<_> =
            Quantities::new(&doc).all().iter().map(|q| Some(q.echo.clone()?.1)).collect();
        assert_eq!(echoes, [Some(Value::Amount(5_000_000.into(), Currency::Yuan))], "{text}");
    }
}

#[test]
fn one_word_may_serve_two_figures() {
    check(&[
        ("超过300万元或公司净资产的5%", ">300万元 >5%净资产"),
        ("300万元或净资产5%以下", "≤300万元 ≤5%净资产"),
    ]);
}

#[test]
fn a_reading_says_why() {
    let doc = tiaowen_syntax::parse("第一条 占净资产0.5%以上或30万元以下。\n第二条 “以上”含本数。");
    let quantities = Quantities::new(&doc);
    let at = |word: &str| quantities.at(doc.prose().find(word).unwrap()).unwrap();
    assert_eq!(at("净资产").reading(&doc, Lang::Zh), "达到净资产的 0.5%：“以上”依第二条含本数");
    assert_eq!(
        at("以下").reading(&doc, Lang::En),
        "at most RMB 300,000: “以下” is not defined here, and includes the figure by article 1259 of the Civil Code"
    );
}
