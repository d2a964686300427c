//! Shows and draws a counterexample for a ground system, with what its ends rewrite to.

use itertools::Itertools;

use crate::present::steps::{By, Link};
use crate::present::{Diagram, Prose};
use crate::proof::Direction;
use crate::proof::ground::{Arrow, Chain, End, Sketch};
use crate::proof::text::Word;

impl Sketch {
    pub(super) fn explain(&self, prose: &mut Prose) {
        prose.display_links(self.chains.iter().map(|chain| (chain.start, links(chain))).collect());
        let [left, right] = self.ends.map(|end| prose.term(end));
        match &self.kinds {
            [End::Normal, End::Normal] => {
                return prose.say("Both ends are normal forms, and they differ.");
            }
            [End::Normal, _] => {
                prose.say(format!("{left} is a normal form, and {right} never rewrites to it."))
            }
            [_, End::Normal] => {
                prose.say(format!("{right} is a normal form, and {left} never rewrites to it."))
            }
            _ => prose.say("The ends have no common reduct."),
        }
        for (end, kind) in [left, right].iter().zip(&self.kinds) {
            if let End::Finite(others) = kind {
                let others =
                    others.iter().map(|&other| format!(", {}", prose.term(other))).join("");
                prose.say(match others.rsplit_once(", ") {
                    Some((first, last)) => {
                        format!("The only reducts of {end} are itself{first} and {last}.")
                    }
                    None => format!("{end} rewrites only to itself."),
                });
            }
        }
        if self.kinds.iter().any(|kind| matches!(kind, End::Regular)) {
            prose.say("There are too many reducts to list. But a finite tree automaton describes those of");
            prose.say("each end, and the two automata accept no term in common.");
        }
    }

    pub(super) fn diagram(&self) -> Diagram {
        let mut diagram = Diagram { ends: self.ends.into(), ..Diagram::default() };
        for Chain { start, links } in &self.chains {
            let sources = [*start].into_iter().chain(links.iter().map(|link| link.1));
            for (before, &(arrow, after)) in sources.zip(links) {
                let many = !matches!(arrow, Arrow::Step(_));
                match arrow {
                    Arrow::Convertible => diagram.convertible.push((before, after)),
                    Arrow::Step(Direction::Forward) | Arrow::Steps(Direction::Forward) => {
                        diagram.arrows.push((before, after, many));
                    }
                    _ => diagram.arrows.push((after, before, many)),
                }
            }
        }
        diagram
    }
}

fn links(Chain { start, links }: &Chain) -> Vec<Link> {
    let sources = [*start].into_iter().chain(links.iter().map(|link| link.1));
    let link = |(before, &(arrow, term))| {
        let (arrow, by) = match arrow {
            Arrow::Step(Direction::Forward) => ("->".into(), By::GroundStep([before, term])),
            Arrow::Step(Direction::Backward) => ("<-".into(), By::GroundStep([term, before])),
            Arrow::Steps(direction) => (format!("{}*", direction.word()), By::SeveralSteps),
            Arrow::Convertible => ("<->*".into(), By::SeveralSteps),
        };
        Link { arrow, term, by }
    };
    sources.zip(links).map(link).collect()
}
