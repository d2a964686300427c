//! CPF 3, the XML format that the certifier CeTA reads: the frame and the common elements.
//!
//! CeTA takes a name as the bytes between its tags, and decodes no entities. In a competition it
//! reads the problem from the organisers' converter. So a name is spelled as that converter
//! spells it: with `<`, `>` and `&` escaped, and nothing else.

use quick_xml::escape::partial_escape;

use crate::goal::{Goal, GoalKind, Property, SystemQuestion};
use crate::proof::{Conversion, Proof, Verdict};
use crate::term::{Head, Position, Rule, Signature, Symbol, Term, Terms, Variable};

/// CPF writes every term out, so a document may be exponentially larger than its proof.
const MAX_BYTES: usize = 1 << 28;

/// Why a proof has no CPF form.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Inexpressible(pub(crate) &'static str);

pub(super) type Written = Result<(), Inexpressible>;

pub(crate) struct Cpf<'a> {
    pub(crate) terms: &'a mut Terms,
    xml: String,
}

impl Cpf<'_> {
    pub(crate) fn document(
        terms: &mut Terms,
        goal: Goal,
        proof: &Proof,
    ) -> Result<String, Inexpressible> {
        let (input, property) = match (goal, goal.property()) {
            (Goal::Plain(_), Property::Cr) => ("trsWithSignature", "confluence"),
            (_, Property::Cr) => ("ctrsInput", "confluence"),
            (_, Property::Com) => ("twoTrsWithSignature", "commutation"),
            (_, Property::Inf) => ("infeasibilityInput", "infeasibility"),
            _ => {
                return Err(Inexpressible(
                    "CPF 3 knows only confluence, commutation and infeasibility",
                ));
            }
        };
        let mut cpf =
            Cpf { terms, xml: String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n") };
        cpf.element("certificationProblem", |cpf| {
            cpf.text("cpfVersion", "3.0")?;
            cpf.empty("lookupTables")?;
            cpf.element("input", |cpf| cpf.element(input, |cpf| cpf.input(goal)))?;
            cpf.element("property", |cpf| cpf.empty(property))?;
            cpf.element("answer", |cpf| {
                cpf.empty(if proof.verdict() == Verdict::Yes { "yes" } else { "no" })
            })?;
            cpf.element("proof", |cpf| cpf.proof(goal, proof))?;
            cpf.element("metaInformation", |cpf| {
                cpf.element("toolInfos", |cpf| {
                    cpf.text("toolInfo", "Koblenz")?;
                    cpf.text("toolInfo", env!("CARGO_PKG_VERSION"))
                })
            })
        })?;
        Ok(cpf.xml + "\n")
    }

    /// A sentence on the first name that rules out every document about a problem.
    pub(crate) fn unreadable_name(signature: &Signature) -> Option<String> {
        let symbols = signature.declared().map(|symbol| signature.name(symbol));
        let variables =
            (0..signature.variables.len()).map(|it| signature.variables.get(Variable::new(it)));
        let name = symbols.chain(variables).find(|name| !name.is_ascii())?;
        Some(format!("CeTA reads only names in ASCII. Rename `{name}` to get a CPF document."))
    }

    fn input(&mut self, goal: Goal) -> Written {
        if let Some(SystemQuestion { system, query }) = GoalKind::from_goal(goal) {
            self.ctrs(system)?;
            let Some((query, _)) = query else { return Ok(()) };
            return self.each("infeasibilityQuery", query.iter().copied(), Self::equation);
        }
        self.each("signature", self.terms.signature().declared(), |cpf, symbol| {
            cpf.element("symbol", |cpf| {
                cpf.name(symbol)?;
                cpf.text("arity", cpf.terms.signature().arity(symbol))
            })
        })?;
        match goal {
            Goal::Plain(goal) => self.trs(goal.rules),
            Goal::Commutation(goal) => goal.systems().try_for_each(|rules| self.trs(rules)),
            _ => Err(Inexpressible("CPF is not written for this kind of goal")),
        }
    }

    /// A whole `crProof`, `crDisproof`, or what stands for them with another kind of goal.
    pub(crate) fn proof<'a>(&mut self, goal: impl Into<Goal<'a>>, proof: &Proof) -> Written {
        let goal = goal.into();
        let is_conditional = matches!(goal, Goal::Conditional(_));
        let tag = match (goal.property(), proof.verdict()) {
            (Property::Com, Verdict::Yes) => "comProof",
            (Property::Com, Verdict::No) => "comDisproof",
            (Property::Inf, _) => "infeasibilityProof",
            (_, Verdict::Yes) if is_conditional => "conditionalCrProof",
            (_, Verdict::No) if is_conditional => "conditionalCrDisproof",
            (_, Verdict::Yes) => "crProof",
            (_, Verdict::No) => "crDisproof",
        };
        self.element(tag, |cpf| proof.cpf(goal, cpf))
    }

    pub(crate) fn element(
        &mut self,
        tag: &str,
        children: impl FnOnce(&mut Self) -> Written,
    ) -> Written {
        self.xml.extend(["<", tag, ">"]);
        children(self)?;
        self.xml.extend(["</", tag, ">"]);
        Ok(())
    }

    /// An element with one child for each item.
    pub(crate) fn each<T>(
        &mut self,
        tag: &str,
        items: impl IntoIterator<Item = T>,
        mut child: impl FnMut(&mut Self, T) -> Written,
    ) -> Written {
        self.element(tag, |cpf| items.into_iter().try_for_each(|item| child(cpf, item)))
    }

    pub(crate) fn empty(&mut self, tag: &str) -> Written {
        self.xml.extend(["<", tag, "/>"]);
        Ok(())
    }

    pub(crate) fn text(&mut self, tag: &str, text: impl ToString) -> Written {
        let text = text.to_string();
        if !text.is_ascii() {
            return Err(Inexpressible("CeTA reads only names in ASCII"));
        }
        if self.xml.len() > MAX_BYTES {
            return Err(Inexpressible("the CPF document would be larger than 256 MB"));
        }
        self.xml.extend(["<", tag, ">", &partial_escape(&text), "</", tag, ">"]);
        Ok(())
    }

    pub(crate) fn name(&mut self, symbol: Symbol) -> Written {
        self.text("name", self.terms.signature().name(symbol).to_owned())
    }

    pub(crate) fn term(&mut self, term: Term) -> Written {
        // `None` stands for the end tag of an application.
        let mut pending = vec![Some(term)];
        while let Some(next) = pending.pop() {
            let Some(term) = next else {
                self.xml += "</funapp>";
                continue;
            };
            match self.terms.head(term) {
                Head::Variable(_) => self.text("var", self.terms.head_name(term).into_owned())?,
                Head::Symbol(symbol) => {
                    self.xml += "<funapp>";
                    self.name(symbol)?;
                    pending.push(None);
                    pending.extend(self.terms.arguments(term).iter().rev().copied().map(Some));
                }
            }
        }
        Ok(())
    }

    pub(crate) fn rule(&mut self, rule: Rule) -> Written {
        self.each("rule", rule.sides(), Self::term)
    }

    pub(crate) fn rules(&mut self, rules: &[Rule]) -> Written {
        self.each("rules", rules.iter().copied(), Self::rule)
    }

    pub(crate) fn trs(&mut self, rules: &[Rule]) -> Written {
        self.element("trs", |cpf| cpf.rules(rules))
    }

    pub(crate) fn position(&mut self, position: &Position) -> Written {
        self.each("positionInTerm", &position.0, |cpf, &index| cpf.text("position", index + 1))
    }

    /// A conversion that has forward steps only.
    pub(crate) fn rewrite_sequence(&mut self, derivation: &Conversion) -> Written {
        self.element("rewriteSequence", |cpf| {
            cpf.element("startTerm", |cpf| cpf.term(derivation.start))?;
            derivation.steps.iter().try_for_each(|step| {
                cpf.element("rewriteStep", |cpf| {
                    cpf.position(&step.position)?;
                    cpf.rule(step.rule)?;
                    cpf.term(step.result)
                })
            })
        })
    }
}
