use super::*;
use crate::Board::*;

fn choice(text: &str) -> BoardChoice {
    BoardChoice::new(&Model::new(text), None, None)
}

fn policy(cover: &str, words: &str) -> BoardChoice {
    choice(&format!(
        "{cover}\n示例科技股份有限公司\n关联交易管理制度\n第一条 {words}，制定本制度。"
    ))
}

#[test]
fn the_rulebook_cited() {
    for (title, boards) in [
        ("《上海证券交易所股票上市规则》", &[Sse][..]),
        (
            "《上海证券交易所科创板股票上市规则》《上海证券交易所上市公司自律监管指引第5号》",
            &[Star],
        ),
        ("《深圳证券交易所股票上市规则（2025年修订）》", &[Szse]),
        ("《深圳证券交易所上市公司自律监管指引第1号——主板上市公司规范运作》", &[Szse]),
        ("《深圳证券交易所上市公司自律监管指引第7号——交易与关联交易》", &[Szse, Chinext]),
        ("《创业板股票上市规则》", &[Chinext]),
        ("《北京证券交易所股票上市规则（试行）》", &[Bse]),
        ("《非上市公众公司监督管理办法》", &[Neeq]),
        ("《上市公司治理准则》", &Board::LISTED),
    ] {
        assert_eq!(policy("", &format!("根据{title}")).boards, boards, "{title}");
    }
}

#[test]
fn the_stock_code() {
    for (cover, boards) in [
        ("证券代码：600999", &[Sse][..]),
        ("股票代码: 688999", &[Star]),
        ("证券代码：002999 证券简称：示例科技", &[Szse]),
        ("证券代码：301999", &[Chinext]),
        ("证券代码：920999", &[Bse]),
        ("证券代码：839999", &[Bse, Neeq]),
        ("证券代码：839999 主办券商：示例证券", &[Neeq]),
        ("邮政代码：300000", &[]),
    ] {
        assert_eq!(policy(cover, "为规范关联交易").boards, boards, "{cover}");
    }
}

#[test]
fn the_exchange_named() {
    for (words, boards) in [
        ("根据深交所的规定", &[Szse, Chinext][..]),
        ("公司股票在深圳证券交易所创业板上市，根据有关规定", &[Chinext]),
        ("公司在上海证券交易所（以下简称上交所）主板上市", &[Sse]),
        ("公司曾在全国股转系统挂牌，现于北京证券交易所上市", &[Bse]),
        ("公司不得买入创业板股票", &[]),
    ] {
        assert_eq!(policy("", words).boards, boards, "{words}");
    }
}

#[test]
fn clues_that_disagree() {
    let main_board = "根据《深圳证券交易所股票上市规则》";
    let both = policy("证券代码：300999", main_board);
    assert_eq!(both.boards, [Szse, Chinext]);
    assert!(both.describe(Lang::Zh).contains("300999"));
    assert_eq!(policy("证券代码：873999", main_board).boards, [Szse]);
}

#[test]
fn flag_then_configuration_then_text() {
    let model = Model::new("第一条 根据《北京证券交易所股票上市规则》，制定本制度。");
    let describe = |flag, set| BoardChoice::new(&model, flag, set).describe(Lang::Zh);
    assert_eq!(describe(Some(Sse), Some(Star)), "板块：上交所主板（由 --board 指定）");
    assert_eq!(describe(None, Some(Star)), "板块：科创板（由配置文件指定）");
    assert_eq!(describe(None, None), "板块：北交所（正文引用《北京证券交易所股票上市规则》）");
}

#[test]
fn a_summary_names_no_flag() {
    let by_flag = BoardChoice::new(&Model::new("第一条 略。"), Some(Sse), None);
    for choice in [by_flag, policy("", "根据深交所的规定"), policy("", "为规范关联交易")]
    {
        let summary = choice.summary(Lang::En);
        assert!(choice.describe(Lang::En).contains("--board"));
        assert!(!summary.is_empty() && !summary.contains("--"), "{summary}");
    }
}

#[test]
fn companies_that_are_not_listed_here() {
    for text in [
        "示例贸易有限公司\n投资管理制度\n第一条 公司可以买卖在上海证券交易所上市的股票。",
        "示例股份有限公司\n关联交易制度\n第一条 根据《公司法》，参照《深圳证券交易所股票上市规则》《上市公司治理准则》，制定本制度。",
        "示例股份有限公司\n章程\n第一条 根据《上市公司章程指引》和《香港联合交易所有限公司证券上市规则》，制定本章程。",
    ] {
        assert_eq!(choice(text).boards, [], "{text}");
    }
    assert!(policy("", "为规范关联交易").describe(Lang::Zh).contains("--board"));
}

#[test]
fn legislation_is_bound_by_no_board() {
    for text in [
        "中华人民共和国示例法\n第一条 股份有限公司的股票可以在上海证券交易所上市。",
        "国务院关于股份有限公司示例事项的特别规定\n第一条 股东大会应当每年召开。",
        "示例事项处理规定\n第一条 根据《中华人民共和国示例法》，制定本规定。",
        "上市公司示例管理办法\n第一条 根据《上市公司治理准则》，制定本办法。",
        "6.3.1 上市公司应当向本所报送关联人名单。\n6.3.2 本所认定的其他交易适用本节。",
    ] {
        let choice = BoardChoice::new(&Model::new(text), None, Some(Sse));
        assert!(
            choice.genre == Genre::Legislation && choice.describe(Lang::Zh).is_empty(),
            "{text}"
        );
    }
    assert!(policy("", "根据《创业板股票上市规则》及本所认定的其他规则").genre.is_policy());
}

#[test]
fn genres() {
    let genre = |title: &str| {
        choice(&format!("示例股份有限公司\n{title}\n第一条 为规范关联交易，制定本制度。")).genre
    };
    assert_eq!(genre("关联交易决策制度"), Genre::RelatedPartyPolicy);
    assert_eq!(genre("关联交易控制委员会工作细则"), Genre::Other);
    assert_eq!(genre("对外担保管理制度"), Genre::Other);
    assert_eq!(genre("《关联交易管理制度》修订对照表"), Genre::AmendmentTable);
}

#[test]
fn each_instrument_of_a_file_has_its_own_board_and_genre() {
    let text = "甲股份有限公司\n章程\n第一条 公司在上海证券交易所主板上市。\n第二条 略。\n\
        甲股份有限公司\n董事会议事规则\n第一条 略。\n第二条 略。\n\
        甲股份有限公司\n关联交易管理制度\n第一条 略。\n第二条 略。\n\
        乙股份有限公司\n关联交易管理制度\n第一条 根据《创业板股票上市规则》。\n第二条 略。\n\
        丙贸易有限公司\n印章管理制度\n第一条 略。\n第二条 略。";
    let model = Model::new(text);
    let parts = |flag| {
        let parts = BoardChoice::new(&model, flag, None).parts(&model.doc).into_iter();
        parts
            .map(|part| (part.instruments.len(), part.choice.genre, part.choice.boards))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        parts(None),
        [
            (2, Genre::Other, vec![Sse]),
            (1, Genre::RelatedPartyPolicy, vec![Sse]),
            (1, Genre::RelatedPartyPolicy, vec![Chinext]),
            (1, Genre::Other, vec![]),
        ]
    );
    assert!(parts(Some(Bse)).iter().all(|(.., boards)| *boards == [Bse]));
}
