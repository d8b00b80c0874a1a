//! The sections of the later syntax, and the domains and predicates that they declare.

use hornc_actor_syntax::Kind;

use super::ast::{ANONYMOUS, Clause, Declarations, Domain, Literal, Signature};
use super::{Parsed, Parser};
use crate::diagnostics::{Code, Diagnostic};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Section {
    Domains,
    Predicates { is_deterministic: bool },
    Clauses,
}

impl Parser<'_> {
    /// Reads one heading, declaration or clause.
    pub(super) fn section_item(
        &mut self,
        section: &mut Section,
        declarations: &mut Declarations,
        clauses: &mut Vec<Clause>,
    ) {
        if let Some(next) = self.section_heading(*section) {
            (*section, self.position, self.has_later_syntax) = (next, self.position + 2, true);
            return;
        }
        match *section {
            Section::Clauses => clauses.extend(self.recovering(".", Self::clause)),
            Section::Domains => {
                declarations
                    .domains
                    .extend(self.recovering(".", Self::domains).into_iter().flatten());
            }
            Section::Predicates { is_deterministic } => {
                let signature = self.recovering(";", |this| this.signature(is_deterministic));
                declarations.predicates.extend(signature.flatten());
            }
        }
    }

    fn section_heading(&mut self, present: Section) -> Option<Section> {
        let heading = match self.ahead(0).filter(|_| self.is_ahead(1, ":"))? {
            Kind::Variable(name) | Kind::Symbol { name, is_quoted: false } => name.as_str(),
            _ => return None,
        };
        let predicates = |is_deterministic| Some(Section::Predicates { is_deterministic });
        match (heading, present) {
            ("DOMAINS", _) => Some(Section::Domains),
            ("PREDICATES", _) | ("nondeterm", Section::Predicates { .. }) => predicates(false),
            ("IMPERATIVES", _) | ("imperative" | "determ", Section::Predicates { .. }) => {
                predicates(true)
            }
            ("CLAUSES", _) => Some(Section::Clauses),
            ("ground" | "reference" | "mixed" | "lazy", Section::Domains) => Some(present),
            ("visible" | "private", Section::Domains | Section::Predicates { .. }) => Some(present),
            ("MODEL" | "SOURCE", _) => {
                let message = format!("hornc has no `{heading}:` sections");
                self.diagnostics.push(Diagnostic::new(Code::Unavailable, self.span(), message));
                while !self.is_ahead(2, "]") && self.position + 2 < self.tokens.len() {
                    self.position += 1;
                }
                Some(present)
            }
            _ => None,
        }
    }

    fn domains(&mut self) -> Parsed<Vec<(smol_str::SmolStr, Vec<Domain>)>> {
        let names = self.separated(",", |this| match this.ahead(0) {
            Some(Kind::Variable(name)) => {
                let name = name.into();
                this.position += 1;
                Ok(name)
            }
            _ => this.expected("the name of a domain"),
        })?;
        self.expect("=")?;
        let alternatives = self.separated(";", |this| this.domain(false))?;
        self.expect(".")?;
        Ok(names.into_iter().map(|name| (name, alternatives.clone())).collect())
    }

    /// Here a symbol in apostrophes is the name of a class.
    pub(super) fn argument_domain(&mut self) -> Parsed<Domain> {
        self.domain(true)
    }

    fn domain(&mut self, is_argument: bool) -> Parsed<Domain> {
        self.nested(|this| {
            let mut domain = this.single_domain(is_argument)?;
            if this.is_at("{") {
                domain = this.set_domain(Some(domain))?;
            }
            Ok(if this.eat("*") { Domain::List(domain.into()) } else { domain })
        })
    }

    fn single_domain(&mut self, is_argument: bool) -> Parsed<Domain> {
        let (opening, is_variable) =
            (self.span(), matches!(self.ahead(0), Some(Kind::Variable(_))));
        if self.is_at("{") {
            return self.set_domain(None);
        }
        if self.eat("(") {
            let class = self.class_name()?;
            return self.expect(")").map(|()| Domain::World(class));
        }
        if self.eat("[") {
            let limit =
                |this: &mut Self| this.literal()?.map_or_else(|| this.expected("a number"), Ok);
            let (low, (), high) = (limit(self)?, self.expect("..")?, limit(self)?);
            return self.expect("]").map(|()| Domain::Range(low, high));
        }
        if let Some(literal) = self.literal()? {
            return Ok(Domain::Constant(literal));
        }
        let Some(name) = self.name() else { return self.expected("a domain") };
        Ok(match name.text {
            text if text == ANONYMOUS => Domain::Any,
            text if is_variable => Domain::Named(text),
            text if self.eat("(") => {
                let args = self.separated(",", Self::argument_domain)?;
                self.close(")", opening)?;
                Domain::Structure(text, args)
            }
            _ if is_argument => Domain::World(name),
            text => Domain::Constant(Literal::Symbol(text)),
        })
    }

    fn set_domain(&mut self, heading: Option<Domain>) -> Parsed<Domain> {
        let opening = self.span();
        self.expect("{")?;
        let zero = Literal::Integer(false, Vec::new());
        let mut elements: Vec<_> = heading.map(|it| (Some(zero), it)).into_iter().collect();
        let element = |this: &mut Self| {
            if let Some(Kind::Variable(_)) = this.ahead(0) {
                return Ok((None, this.argument_domain()?));
            }
            let (name, _) = this.element_name()?;
            this.expect(":")?;
            Ok((Some(name), this.argument_domain()?))
        };
        if !self.is_at("}") && !self.is_at("|") {
            elements.extend(self.separated(",", element)?);
        }
        if self.eat("|") {
            self.argument_domain()?;
            elements.push((None, Domain::Any));
        }
        self.close("}", opening)?;
        Ok(Domain::Set(elements))
    }

    /// Gives nothing for a predicate of variable arity.
    fn signature(&mut self, is_deterministic: bool) -> Parsed<Option<Signature>> {
        let opening = self.span();
        let (name, args) = match self.ahead(0) {
            Some(Kind::Symbol { name, .. }) => {
                let (name, mut args) = (name.into(), Vec::new());
                self.position += 1;
                if self.eat("(") && !self.eat(")") {
                    args = self.separated(",", Self::argument_domain)?;
                    self.close(")", opening)?;
                }
                (name, args)
            }
            Some(Kind::Delimiter("{")) => ("".into(), vec![self.set_domain(None)?]),
            _ => return self.expected("a declaration of a predicate"),
        };
        if self.eat("=") {
            self.argument_domain()?;
        }
        let mut inputs = vec![self.eat("-"); args.len()];
        while self.eat("(") {
            if !self.is_at(")") {
                let flow = self.separated(",", Self::direction)?;
                inputs.iter_mut().zip(flow).for_each(|(always, here)| *always &= here);
            }
            self.close(")", opening)?;
        }
        self.expect(";")?;
        let is_variadic = matches!(args.last(), Some(Domain::List(_)));
        Ok((!is_variadic).then_some(Signature { name, is_deterministic, inputs }))
    }

    /// Whether it is an input.
    fn direction(&mut self) -> Parsed<bool> {
        let is_either = matches!(self.ahead(0), Some(Kind::Variable(name)) if name == ANONYMOUS);
        let is_input = self.word(0) == Some("i");
        if !is_input && !is_either && self.word(0) != Some("o") {
            return self.expected("`i` or `o`");
        }
        self.position += 1;
        Ok(is_input)
    }
}
