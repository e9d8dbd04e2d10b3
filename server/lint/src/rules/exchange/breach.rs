//! The provisions that a policy breaks, and citing them.

use tiaowen_rulebook::{Provision, Source};
use tiaowen_source::{Lang, tr};

/// A provision that the policy falls short of under every board, one for each board.
pub(super) struct Breach<'a>(pub Vec<(Source<'a>, &'a Provision)>);

impl<'a> Breach<'a> {
    pub fn provision(&self) -> &'a Provision {
        self.0[0].1
    }

    pub fn sources(&self) -> impl Iterator<Item = Source<'a>> {
        self.0.iter().map(|(source, _)| *source)
    }

    pub fn cite(&self, lang: Lang) -> String {
        cite(self.sources(), lang)
    }
}

/// Each book once, with its articles. Of many books, two are enough.
pub(super) fn cite<'a>(sources: impl Iterator<Item = Source<'a>>, lang: Lang) -> String {
    let mut books: Vec<(Source, Vec<&str>)> = Vec::new();
    for source in sources {
        match books.iter_mut().find(|(known, _)| std::ptr::eq(known.book, source.book)) {
            Some((_, articles)) if articles.contains(&source.article) => {}
            Some((_, articles)) => articles.push(source.article),
            None => books.push((source, vec![source.article])),
        }
    }
    let cited = books.iter().take(2).map(|(source, articles)| {
        Source { article: &articles.join("、"), ..*source }.describe(lang)
    });
    let cited = cited.collect::<Vec<_>>().join(lang.pick("和", " and "));
    if books.len() > 2 { tr!(lang, "{cited}等", "{cited}, among others") } else { cited }
}
