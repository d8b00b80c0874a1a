//! Equality and subtyping between types that may hold unknowns.

use hornc_middle::mir::IntType;
use hornc_middle::source::Span;

use super::Checker;
use super::hir::{Expr, ExprKind, LocalId, Target};
use super::unknowns::Demand;
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::numbers;
use crate::visual::syntax::term::Literal;
use crate::visual::types::{Flow, Mode, PredicateTy, Scalar, Ty};

/// The most constructors in one type. Doubling a type at each goal would otherwise take for ever.
const LARGEST_TYPE: usize = 2_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Same,
    /// A value passes from the first type to the second.
    Into,
    /// Likewise, unless the flow turns out to go the other way. Lowering checks the real direction.
    IntoOrBack,
    /// Values of the two types meet as equals.
    Compared,
    /// The first is an operand of arithmetic, and the second its result.
    Operand,
}

#[derive(Clone, Debug)]
pub struct Edge {
    pub from: Ty,
    pub to: Ty,
    pub relation: Relation,
    /// Inside a list or another term, where values cannot be converted one by one.
    pub nested: bool,
    pub origin: Origin,
}

/// What to point at if a relation fails.
#[derive(Clone, Copy, Debug)]
pub struct Origin {
    pub span: Span,
    pub variable: Option<LocalId>,
    /// The declaration that asks for the type.
    pub declared: Option<Span>,
    /// Whether it is a string literal, which may stand for a `string8` too.
    pub is_text: bool,
}

/// An expression, as far as typing its use goes.
#[derive(Clone, Debug)]
pub struct Argument {
    pub ty: Ty,
    pub span: Span,
    pub nature: Nature,
    /// Its text, if it is a string literal.
    pub text: Option<Vec<u16>>,
    /// Its flow, if that shows without following the clause.
    pub flow: Option<Flow>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nature {
    /// Takes whatever type its place has: a new variable, a functor term, an anonymous predicate.
    Adapts,
    Number,
    Variable(LocalId),
    Computed,
}

pub struct Mismatch;

type Related = Result<(), Mismatch>;

fn require(condition: bool) -> Related {
    if condition { Ok(()) } else { Err(Mismatch) }
}

impl Argument {
    /// The relation that puts this in a place of type `place`.
    pub fn edge(&self, place: &Ty, is_input: bool, declared: Option<Span>) -> Edge {
        let (relation, variable) = match self.nature {
            Nature::Adapts | Nature::Number => (Relation::Same, None),
            Nature::Variable(local) => {
                (if is_input { Relation::Into } else { Relation::IntoOrBack }, Some(local))
            }
            Nature::Computed => (Relation::Into, None),
        };
        let origin = Origin { span: self.span, variable, declared, is_text: self.text.is_some() };
        Edge { from: self.ty.clone(), to: place.clone(), relation, nested: false, origin }
    }
}

impl Checker<'_, '_> {
    pub(super) fn argument(&self, expr: &Expr) -> Argument {
        let nature = match &expr.kind {
            ExprKind::Literal(_) | ExprKind::Folded(_) if matches!(expr.ty, Ty::Unknown(_)) => {
                Nature::Number
            }
            ExprKind::Local(local) if self.variables.is_first(*local, expr.span) => Nature::Adapts,
            ExprKind::Local(local) => Nature::Variable(*local),
            ExprKind::Wildcard | ExprKind::List { .. } | ExprKind::Lambda { .. } => Nature::Adapts,
            ExprKind::If { .. } | ExprKind::Otherwise(..) | ExprKind::Comprehension { .. } => {
                Nature::Adapts
            }
            ExprKind::Call(call) => match self.calls[call.id].as_ref().map(|it| &it.target) {
                Some(Target::Functor { .. }) => Nature::Adapts,
                _ => Nature::Computed,
            },
            _ => Nature::Computed,
        };
        let text = match &expr.kind {
            ExprKind::Literal(Literal::String(text)) => Some(text.clone()),
            _ => None,
        };
        Argument {
            ty: expr.ty.clone(),
            span: expr.span,
            nature,
            text,
            flow: self.apparent_flow(expr),
        }
    }

    fn apparent_flow(&self, expr: &Expr) -> Option<Flow> {
        let is_input = |part: &Expr| self.apparent_flow(part) == Some(Flow::In);
        let all_inputs = match &expr.kind {
            ExprKind::Wildcard => return Some(Flow::Out),
            ExprKind::Local(local) if self.variables.is_first(*local, expr.span) => {
                return Some(Flow::Out);
            }
            ExprKind::Local(_) => self.context.has_known_flows,
            ExprKind::List { items, tail } => items.iter().chain(tail.as_deref()).all(is_input),
            ExprKind::Call(call) => call.args.iter().all(is_input),
            _ => true,
        };
        all_inputs.then_some(Flow::In)
    }

    /// Puts an expression in a place of the given type.
    pub(super) fn expect(
        &mut self,
        expr: &Expr,
        place: &Ty,
        is_input: bool,
        declared: Option<Span>,
    ) {
        self.constrain(self.argument(expr).edge(place, is_input, declared));
    }

    /// States a relation, and reports it if it cannot hold.
    pub(super) fn constrain(&mut self, edge: Edge) {
        if self.relate(&edge, &edge.from, &edge.to, edge.nested).is_err() {
            self.report_mismatch(&edge);
        }
    }

    /// Demands something of an expression's type, and reports it if that cannot be.
    pub(super) fn expect_to_be(&mut self, argument: &Argument, demand: Demand) {
        if self.demand(&argument.ty, demand).is_err() {
            let wanted = self.unknowns.demanding(demand);
            self.report_mismatch(&argument.edge(&wanted, true, None));
        }
    }

    fn demand(&mut self, ty: &Ty, demand: Demand) -> Related {
        match self.unknowns.shallow(ty) {
            Ty::Unknown(unknown) => {
                let both = self.unknowns.demand(unknown).and_then(|own| own.and(demand));
                self.unknowns.set_demand(unknown, both.ok_or(Mismatch)?);
                Ok(())
            }
            known => require(demand.admits(&known)),
        }
    }

    pub(super) fn bind(&mut self, unknown: u32, ty: &Ty, span: Span) -> Related {
        let demand = self.unknowns.demand(unknown).expect("only open unknowns are bound");
        if !self.unknowns.fits_in(ty, &mut { LARGEST_TYPE }) {
            let message =
                format!("this type has more than {LARGEST_TYPE} parts, which is the limit");
            self.report(Diagnostic::new(Code::TypeTooLarge, span, message).here("here"));
            self.unknowns.bind(unknown, Ty::Error);
            return Ok(());
        }
        require(!self.unknowns.occurs_in(unknown, ty))?;
        self.demand(ty, demand)?;
        if let (Some((min, max)), Some(scalar)) = (demand.literals, ty.scalar()) {
            self.cost += match scalar {
                Scalar::Int(int) if !int.contains(min) || !int.contains(max) => 50,
                Scalar::Int(int) => {
                    u32::from(!int.signed) + u32::from(int.bits != IntType::I32.bits)
                }
                _ => 3,
            };
        }
        self.unknowns.bind(unknown, ty.clone());
        Ok(())
    }

    /// Relates two parts of the types of `edge`. What must wait for an unknown becomes a new edge.
    pub(super) fn relate(&mut self, edge: &Edge, from: &Ty, to: &Ty, nested: bool) -> Related {
        let (from, to) = (self.unknowns.shallow(from), self.unknowns.shallow(to));
        let relation = edge.relation;
        match (&from, &to) {
            (Ty::Unknown(one), Ty::Unknown(other)) if one == other => Ok(()),
            (Ty::Unknown(unknown), known) | (known, Ty::Unknown(unknown))
                if relation == Relation::Same || *known == Ty::Error =>
            {
                self.bind(*unknown, known, edge.origin.span)
            }
            (Ty::Error, _) | (_, Ty::Error) => {
                self.failed = true;
                Ok(())
            }
            (Ty::Unknown(_), _) | (_, Ty::Unknown(_)) => {
                self.relate_unknown(edge, from, to, nested)
            }
            (Ty::Scalar(Scalar::String, _), Ty::Scalar(Scalar::String8, _))
                if edge.origin.is_text =>
            {
                self.cost += 1;
                Ok(())
            }
            (Ty::Scalar(from, _), Ty::Scalar(to, _)) => {
                self.relate_scalars(relation, *from, *to, nested)
            }
            (Ty::Data(one, from_args), Ty::Data(other, to_args)) if one == other => from_args
                .iter()
                .zip(to_args.iter())
                .try_for_each(|(from, to)| self.relate(edge, from, to, true)),
            (Ty::Predicate(from), Ty::Predicate(to)) => {
                self.relate_predicates(edge, from, to, nested)
            }
            _ if from.is_object() && to.is_object() => self.relate_objects(edge, &from, &to),
            _ => require(from == to),
        }
    }

    fn relate_unknown(&mut self, edge: &Edge, from: Ty, to: Ty, nested: bool) -> Related {
        let span = edge.origin.span;
        let (unknown, known, is_source) = match (&from, &to) {
            (Ty::Unknown(unknown), known) => (*unknown, known, true),
            (known, Ty::Unknown(unknown)) => (*unknown, known, false),
            _ => unreachable!("one side is unknown"),
        };
        match known {
            Ty::Unknown(_) if nested => return self.bind(unknown, known, span),
            Ty::Unknown(other) => {
                let is_number = |id| self.unknowns.demand(id).is_some_and(|demand| demand.number);
                if is_number(unknown) || is_number(*other) {
                    self.demand(&from, Demand::NUMBER)?;
                    self.demand(&to, Demand::NUMBER)?;
                }
            }
            Ty::Scalar(scalar, _) if scalar.is_number() => {
                if nested && (is_source || *scalar == scalar.base()) {
                    return self.bind(unknown, known, span);
                }
                let demand = match (edge.relation, scalar, is_source) {
                    (Relation::Into | Relation::Operand, Scalar::Real(_), false) => Demand::REAL,
                    (Relation::Into, Scalar::Int(_), true) => Demand::INTEGRAL,
                    _ => Demand::NUMBER,
                };
                self.demand(&Ty::Unknown(unknown), demand)?;
            }
            Ty::Object(..) | Ty::This(_) => {
                require(self.unknowns.demand(unknown).is_some_and(|demand| demand.admits(known)))?;
            }
            Ty::Data(_, args) if !args.is_empty() => {
                require(self.unknowns.fits_in(known, &mut { LARGEST_TYPE }))?;
                require(!self.unknowns.occurs_in(unknown, known))?;
                let outline = known.map_parts(|_| self.unknowns.fresh());
                self.bind(unknown, &outline, span)?;
                return self.relate(edge, &from, &to, nested);
            }
            _ => return self.bind(unknown, known, span),
        }
        self.edges.push(Edge { from, to, nested, ..*edge });
        Ok(())
    }

    fn relate_scalars(
        &mut self,
        relation: Relation,
        from: Scalar,
        to: Scalar,
        nested: bool,
    ) -> Related {
        if relation == Relation::Same || !from.is_number() || !to.is_number() {
            return require(from == to);
        }
        require(!nested || from.base() == to.base())?;
        self.cost += match numbers::conversion_cost(from, to) {
            Some(cost) => cost,
            None if matches!(relation, Relation::IntoOrBack | Relation::Compared) => 20,
            None => return Err(Mismatch),
        };
        Ok(())
    }

    fn relate_objects(&mut self, edge: &Edge, from: &Ty, to: &Ty) -> Related {
        let same = Edge { relation: Relation::Same, ..edge.clone() };
        let reversible = matches!(edge.relation, Relation::IntoOrBack | Relation::Compared);
        for (sub, sup) in [(from, to), (to, from)].into_iter().take(1 + usize::from(reversible)) {
            let Ty::Object(interface, args) = sup else { continue };
            let is_itself = matches!(sub, Ty::Object(own, _) if own == interface);
            if let Some(view) = self.world.view_as(sub, *interface)
                && (is_itself || edge.relation != Relation::Same)
            {
                self.cost += u32::from(!is_itself);
                return view
                    .iter()
                    .zip(args.iter())
                    .try_for_each(|(own, wanted)| self.relate(&same, own, wanted, true));
            }
        }
        // Any two objects can be compared: one class may support both interfaces.
        require(from == to || edge.relation == Relation::Compared)
    }

    fn relate_predicates(
        &mut self,
        edge: &Edge,
        from: &PredicateTy,
        to: &PredicateTy,
        nested: bool,
    ) -> Related {
        require(from.flows == to.flows && from.result.is_some() == to.result.is_some())?;
        // Only a value that stands alone can be wrapped to adapt it.
        let relation =
            if nested || edge.relation == Relation::Same { Relation::Same } else { Relation::Into };
        require(from.c == to.c || relation != Relation::Same)?;
        match (from.mode, to.mode) {
            (one, other) if one == other => {}
            _ if relation == Relation::Same => return Err(Mismatch),
            (Mode::Known(from), Mode::Known(to)) => {
                require(from.satisfies(to) || edge.relation != Relation::Into)?
            }
            _ => {}
        }
        let inner = Edge { relation, ..edge.clone() };
        for ((own, wanted), flow) in from.params.iter().zip(&to.params).zip(&from.flows) {
            let is_output = *flow == Flow::Out;
            if is_output {
                self.relate(&inner, own, wanted, false)
            } else {
                self.relate(&inner, wanted, own, false)
            }?;
        }
        from.result
            .iter()
            .zip(&to.result)
            .try_for_each(|(own, wanted)| self.relate(&inner, own, wanted, false))
    }
}
