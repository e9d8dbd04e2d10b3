//! What each provision is about: recusal, guarantees, exemptions and so on.
