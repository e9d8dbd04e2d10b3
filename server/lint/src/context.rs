//! What a rule may look at.

use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::rc::Rc;

use tiaowen_meaning::Model;
use tiaowen_rulebook::BoardChoice;
use tiaowen_source::Lang;
use tiaowen_syntax::{Document, Kind, NodeId};

use crate::{History, Settings};

pub(crate) struct Context<'a> {
    pub model: &'a Model,
    pub doc: &'a Document,
    pub lang: Lang,
    pub settings: &'a Settings,
    pub board: &'a BoardChoice,
    pub history: &'a History,
    analyses: RefCell<Vec<(TypeId, Rc<dyn Any>)>>,
}

impl<'a> Context<'a> {
    pub fn new(
        model: &'a Model,
        settings: &'a Settings,
        board: &'a BoardChoice,
        history: &'a History,
    ) -> Self {
        Context {
            model,
            doc: &model.doc,
            lang: settings.lang,
            settings,
            board,
            history,
            analyses: RefCell::default(),
        }
    }

    /// An analysis that several rules need, made once for each text.
    pub fn shared<T: 'static>(&self, make: impl FnOnce(&Self) -> T) -> Rc<T> {
        let known = self
            .analyses
            .borrow()
            .iter()
            .find(|(id, _)| *id == TypeId::of::<T>())
            .map(|(_, known)| known.clone());
        known.and_then(|known| known.downcast().ok()).unwrap_or_else(|| {
            let made = Rc::new(make(self));
            self.analyses.borrow_mut().push((TypeId::of::<T>(), made.clone()));
            made
        })
    }

    /// A provision's citation, or "here" for text in none.
    pub fn cite(&self, id: NodeId) -> String {
        self.doc.cite(id).unwrap_or_else(|| self.lang.pick("此处", "this text").to_owned())
    }

    /// Whether a node is in an article, and not in a cover, a heading, a signature or an annex.
    pub fn is_in_article(&self, id: NodeId) -> bool {
        self.doc.enclosing(id, Kind::Article).is_some()
    }

    /// The words of its sentence that come before a prose offset.
    pub fn sentence_before(&self, at: usize) -> &'a str {
        self.doc.text(&(self.doc.sentence_at(at).start.min(at)..at))
    }
}
