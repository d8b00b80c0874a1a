//! The meaning of a written flow pattern, such as `(i, [o | o])`.

use super::{Entity, Home, Param, World, describe};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::ast;
use crate::visual::types::{CONS, Flow, LIST, NIL, Ty};

impl World<'_> {
    pub(super) fn flow_pattern(
        &mut self,
        home: Home,
        params: &[Param],
        pattern: &ast::FlowPattern,
        is_local: bool,
    ) -> Option<Vec<Flow>> {
        let outcome = match &pattern.flows {
            None if is_local => return None,
            None => {
                Err("`anyflow` is only for predicates declared in an implementation".to_owned())
            }
            Some(flows) => {
                let types: Vec<Ty> = params.iter().map(|param| param.ty.clone()).collect();
                self.resolve_flows(home, &types, flows).and_then(|flows| agreed(params, flows))
            }
        };
        let error = |message| {
            Diagnostic::new(Code::BadDeclaration, pattern.span, message).here("this flow")
        };
        outcome.map_err(|message| self.report(error(message))).ok()
    }

    fn resolve_flows(
        &mut self,
        home: Home,
        types: &[Ty],
        flows: &[ast::Flow],
    ) -> Result<Vec<Flow>, String> {
        if types.len() != flows.len() {
            let (flows, types) =
                (describe::count(flows.len(), "flow"), describe::count(types.len(), "argument"));
            return Err(format!("this pattern gives {flows} for {types}"));
        }
        types.iter().zip(flows).map(|(ty, flow)| self.resolve_flow(home, ty, flow)).collect()
    }

    fn resolve_flow(&mut self, home: Home, ty: &Ty, flow: &ast::Flow) -> Result<Flow, String> {
        match (flow, ty) {
            (ast::Flow::In, _) | (_, Ty::Error) => Ok(Flow::In),
            (ast::Flow::Out, _) => Ok(Flow::Out),
            (ast::Flow::List { items, tail }, Ty::Data(LIST, element)) => {
                let mut list = match tail {
                    Some(tail) => self.resolve_flow(home, ty, tail)?,
                    None => Flow::Functor(NIL, Vec::new()),
                };
                for item in items.iter().rev() {
                    list = Flow::Functor(
                        CONS,
                        vec![self.resolve_flow(home, &element[0], item)?, list],
                    );
                }
                Ok(list)
            }
            (ast::Flow::List { .. }, _) => {
                Err("a list flow needs an argument that is a list".to_owned())
            }
            (ast::Flow::Functor(path, parts), _) => {
                for found in self.lookup(home, path).into_iter().flatten().flatten() {
                    if let (Entity::Functor(compound, functor), Ty::Data(expected, _)) =
                        (found.entity, ty)
                        && compound == *expected
                        && let fields = self.field_types(ty, functor)
                        && fields.len() == parts.len()
                    {
                        return Ok(Flow::Functor(
                            functor,
                            self.resolve_flows(home, &fields, parts)?,
                        ));
                    }
                }
                Err(format!(
                    "`{}/{}` is not a functor of the argument's domain",
                    path.name,
                    parts.len()
                ))
            }
        }
    }
}

/// The flows of a pattern, unless one contradicts an `[in]` or an `[out]`.
fn agreed(params: &[Param], flows: Vec<Flow>) -> Result<Vec<Flow>, String> {
    for (index, (param, flow)) in params.iter().zip(&flows).enumerate() {
        for (mark, opposite) in [("in", Flow::Out), ("out", Flow::In)] {
            if param.has(mark) && *flow == opposite && param.ty != Ty::Error {
                return Err(format!("this flow contradicts `[{mark}]` on argument {}", index + 1));
            }
        }
    }
    Ok(flows)
}
