//! Translates grammar rules to clauses. The new nodes keep the places of those they come from.

use crate::{Node, NodeId, Tree};

/// What is wrong with which part of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GrammarError {
    Unbound(NodeId),
    NotCallable(NodeId),
    NotList(NodeId),
}

type Translated = Result<NodeId, GrammarError>;

/// The clause for `head --> body`.
pub fn translate_rule(tree: &mut Tree, head: NodeId, body: NodeId) -> Translated {
    let range = tree.range(head).start..tree.range(body).end;
    let [before, after] = [(); 2].map(|()| tree.add_variable(range.clone()));
    let (head, body) = match tree.callable(head) {
        Some((",", &[head, pushed_back])) => {
            let rest = tree.add_variable(range.clone());
            let parts = [
                translate_body(tree, body, before, rest)?,
                terminals(tree, pushed_back, after, rest)?,
            ];
            (head, tree.add_callable(",", &parts, range.clone()))
        }
        _ => (head, translate_body(tree, body, before, after)?),
    };
    let head = nonterminal(tree, head, before, after)?;
    Ok(tree.add_callable(":-", &[head, body], range))
}

/// The goal that parses `body` from the list `before`, leaving `after`.
pub fn translate_body(tree: &mut Tree, body: NodeId, before: NodeId, after: NodeId) -> Translated {
    let range = tree.range(body);
    let node =
        |tree: &mut Tree, name: &str, args: &[NodeId]| tree.add_callable(name, args, range.clone());
    let without_input = |tree: &mut Tree, goal| {
        let same = node(tree, "=", &[before, after]);
        Ok(node(tree, ",", &[goal, same]))
    };
    if tree.is_variable(body) {
        return Ok(node(tree, "phrase", &[body, before, after]));
    }
    if matches!(tree.nodes[body], Node::String(_)) {
        return terminals(tree, body, before, after);
    }
    let (name, args) = tree.callable(body).ok_or(GrammarError::NotCallable(body))?;
    let (name, args) = (name.to_owned(), args.to_vec());
    match (name.as_str(), &args[..]) {
        ("," | "->" | "*->", &[first, second]) => {
            let between = tree.add_variable(range.clone());
            let parts = [
                translate_body(tree, first, before, between)?,
                translate_body(tree, second, between, after)?,
            ];
            Ok(node(tree, &name, &parts))
        }
        (";" | "|", &[first, second]) => {
            let parts = [
                translate_body(tree, first, before, after)?,
                translate_body(tree, second, before, after)?,
            ];
            Ok(node(tree, ";", &parts))
        }
        (":", &[module, inner]) => {
            let goal = translate_body(tree, inner, before, after)?;
            Ok(node(tree, ":", &[module, goal]))
        }
        ("\\+", &[negated]) => {
            let unused = tree.add_variable(range.clone());
            let goal = translate_body(tree, negated, before, unused)?;
            let goal = node(tree, "\\+", &[goal]);
            without_input(tree, goal)
        }
        ("{}", &[goal]) => without_input(tree, goal),
        ("!", []) => without_input(tree, body),
        ("[]", []) | (".", [_, _]) => terminals(tree, body, before, after),
        ("{}", []) => Ok(node(tree, "=", &[before, after])),
        _ => nonterminal(tree, body, before, after),
    }
}

fn nonterminal(tree: &mut Tree, term: NodeId, before: NodeId, after: NodeId) -> Translated {
    let error =
        if tree.is_variable(term) { GrammarError::Unbound } else { GrammarError::NotCallable };
    let (name, args) = tree.callable(term).ok_or(error(term))?;
    let (name, args) = match (name.to_owned(), args) {
        (name, &[module, inner]) if name == ":" => {
            (name, vec![module, nonterminal(tree, inner, before, after)?])
        }
        (name, args) => (name, [args, &[before, after]].concat()),
    };
    Ok(tree.add_callable(&name, &args, tree.range(term)))
}

fn terminals(tree: &mut Tree, list: NodeId, before: NodeId, after: NodeId) -> Translated {
    let range = tree.range(list);
    let items = match tree.nodes[list].clone() {
        Node::String(text) => text
            .chars()
            .map(|c| tree.add(Node::Integer(u32::from(c).into()), range.clone()))
            .collect(),
        _ => tree.list(list).ok_or(GrammarError::NotList(list))?,
    };
    let open = items
        .into_iter()
        .rfold(after, |tail, head| tree.add_callable(".", &[head, tail], range.clone()));
    Ok(tree.add_callable("=", &[before, open], range))
}
