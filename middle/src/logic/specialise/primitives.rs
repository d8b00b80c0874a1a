//! Calls of the run time's primitives, and the usual cases of the busiest ones inline.

use hornc_abi::primitives::{PRIMITIVES, Primitive, Role, Standing};
use hornc_abi::term::{ARITY_SHIFT, TAG_BITS, WIDE_FUNCTOR, tag};

use super::state::Slot;
use super::{Fails, Flow, Next, Specialiser};
use crate::logic::emit::{Code, Helper};
use crate::logic::shape::{Depth, Kinds, Shape};
use crate::logic::{Atom, Goal, Term};
use crate::mir::{Bitwise, Comparison, Determinism, Operand, Type};

/// Primitives after which the second of two arguments is ground if the first is.
const GROUNDS: &[(&str, usize, [usize; 2])] = &[
    ("=..", 2, [0, 1]),
    ("=..", 2, [1, 0]),
    ("arg", 3, [1, 2]),
    ("copy_term", 2, [0, 1]),
    ("sort", 2, [0, 1]),
    ("msort", 2, [0, 1]),
    ("keysort", 2, [0, 1]),
    ("sort", 4, [2, 3]),
];

/// Primitives that change or hand out terms which are reached in other ways too.
const SHARERS: [&str; 7] =
    ["b_setval", "b_getval", "nb_setval", "nb_getval", "nb_current", "setarg", "nb_setarg"];

fn internal(name: &str) -> &'static Primitive {
    PRIMITIVES.iter().find(|primitive| primitive.name == name).expect("the run time has it")
}

impl Specialiser<'_, '_> {
    pub(super) fn primitive(&mut self, primitive: &'static Primitive, args: &[Term]) -> Flow {
        let in_general = |this: &mut Self| this.call_primitive(primitive, args);
        match (primitive.name, args) {
            ("arg", [index, term, argument]) => self.arg(index, term, argument, in_general),
            ("functor", [term, name, arity]) => self.functor(term, name, arity, in_general),
            ("compare", [order, left, right]) if self.state.fresh(order).is_some() => {
                let sign = self.standard_order(left, right);
                let atom_if = |how, atom| {
                    let sign = sign.clone();
                    move |code: &mut Code| {
                        code.test(how, sign, Operand::int(Type::I32, 0));
                        code.atom(atom)
                    }
                };
                let word = self.code.first_of(atom_if(Comparison::Less, Atom::LESS), |code| {
                    code.first_of(atom_if(Comparison::Equal, Atom::EQUAL), |code| {
                        code.atom(Atom::GREATER)
                    })
                });
                let found = self.hold(word, Shape::direct(Kinds::ATOM, Depth::Plain));
                self.unify(order, &found)
            }
            _ => in_general(self),
        }
    }

    fn call_primitive(&mut self, primitive: &'static Primitive, args: &[Term]) -> Flow {
        let is_bag = primitive.name.contains("bag");
        let reaches_globals = SHARERS.contains(&primitive.name)
            || (primitive.standing == Standing::Internal && !is_bag);
        let bindable =
            || args.iter().zip(primitive.roles).filter(|it| *it.1 != Role::Read).map(|it| it.0);
        let binds = reaches_globals || self.has_old_variables(bindable());
        let may_bind = reaches_globals || bindable().any(|arg| !self.shape(arg).is_ground());

        let words: Vec<_> = args.iter().map(|arg| self.build(arg)).collect();
        let inputs = self.code.with_registers(words);
        self.code.run(primitive.symbol, inputs, Determinism::Semidet);
        self.counts.effects += 1;
        self.counts.bindings += u32::from(binds);
        self.found.reaches_globals |= reaches_globals;
        if may_bind {
            self.new_epoch();
        }
        if primitive.name == "throw" {
            return Err(Fails);
        }
        for (arg, &role) in args.iter().zip(primitive.roles) {
            self.refine(arg, shape_of(role));
        }
        for &(name, arity, [from, to]) in GROUNDS {
            if (name, arity) == (primitive.name, args.len()) && self.shape(&args[from]).is_ground()
            {
                self.refine(&args[to], Shape::GROUND);
            }
        }
        Ok(())
    }

    fn arg(
        &mut self,
        index: &Term,
        term: &Term,
        argument: &Term,
        in_general: impl FnOnce(&mut Self) -> Flow,
    ) -> Flow {
        let words = vec![self.settle(index), self.settle(term)];
        let shape = self.shape(term).argument(false);
        let found = self.state.slots.push(Slot::Fresh);
        let usual = |this: &mut Self| {
            let word = this.code.ask(Helper::Argument, words);
            this.state.slots[found] = Slot::held(word, shape);
            this.refine(index, Shape::of(Kinds::SMALL));
            this.refine(term, Shape::of(Kinds::COMPOUND));
            Ok(())
        };
        let unify = |this: &mut Self| this.unify(&Term::Var(found), argument);
        self.decide_by(usual, unify, in_general, Next::Unknown)
    }

    fn functor(
        &mut self,
        term: &Term,
        name: &Term,
        arity: &Term,
        in_general: impl FnOnce(&mut Self) -> Flow,
    ) -> Flow {
        if self.state.is_unbound(term) {
            return in_general(self);
        }
        let word = self.settle(term);
        let found = [self.code.term_var(), self.code.term_var()];
        let usual = |this: &mut Self| {
            let give = |code: &mut Code, words: [Operand; 2]| {
                found.into_iter().zip(words).for_each(|(var, word)| code.assign(var, word));
            };
            let of_structure = |code: &mut Code| {
                let functor = code.load(word.clone(), tag::STRUCT, 0);
                code.test_word(Comparison::Greater, functor.clone(), WIDE_FUNCTOR);
                let index = code.mask(functor.clone(), (1 << ARITY_SHIFT) - 1);
                let count = code.shift(Bitwise::ShiftRight, functor, ARITY_SHIFT);
                let [index, count] =
                    [index, count].map(|it| code.shift(Bitwise::ShiftLeft, it, TAG_BITS));
                let name = code.offset(index, tag::ATOM as i64);
                give(code, [name, count]);
            };
            let of_other = |code: &mut Code| {
                code.branch(
                    |code| code.test_tag(&word, tag::CONS),
                    |code| give(code, [code.atom(Atom::DOT), code.small(2)]),
                    |code| give(code, [word.clone(), code.small(0)]),
                );
            };
            this.has_kind(term, Kinds::NONVAR)?;
            this.code.branch(|code| code.test_tag(&word, tag::STRUCT), of_structure, of_other);
            Ok(())
        };
        let unify = |this: &mut Self| {
            let found_name = this.hold(found[0].into(), Shape::direct(Kinds::ATOMIC, Depth::Plain));
            let found_arity = this.hold(found[1].into(), Shape::direct(Kinds::SMALL, Depth::Plain));
            this.unify(&found_name, name)?;
            this.unify(&found_arity, arity)
        };
        self.decide_by(usual, unify, in_general, Next::Unknown)
    }

    pub(super) fn find_all(&mut self, template: &Term, goal: &[Goal], list: &Term) -> Flow {
        let [bag, found] = [(); 2].map(|()| Term::Var(self.state.slots.push(Slot::Fresh)));
        self.call_primitive(internal("$new_bag"), std::slice::from_ref(&bag))?;
        let add = [Goal::Primitive(internal("$add_to_bag"), vec![bag.clone(), template.clone()])];
        let mut depth = Depth::Plain;
        let search = |this: &mut Self| {
            this.opaque(goal, Next::Goals(&add, &Next::Exit))?;
            depth = if this.shape(template).is_ground() { Depth::Plain } else { Depth::Spine };
            this.sequence(&add, Next::Unknown)?;
            Err(Fails)
        };
        self.decide_by(search, |_| Err(Fails), |_| Ok(()), Next::Unknown)?;
        self.call_primitive(internal("$close_bag"), &[bag, found.clone()])?;
        // A copy has no bound variables in it.
        let word = self.settle(&found);
        let found = self.hold(word, Shape::direct(Kinds::ATOM | Kinds::CONS, depth));
        self.unify(&found, list)
    }
}

fn shape_of(role: Role) -> Shape {
    match role {
        Role::Any | Role::Read | Role::Context => Shape::ANY,
        Role::Nonvar => Shape::of(Kinds::NONVAR),
        Role::List => Shape::direct(Kinds::ATOM | Kinds::CONS, Depth::Spine),
        Role::Ground => Shape::GROUND,
        Role::Atomic => Shape::of(Kinds::ATOMIC),
        Role::Atom => Shape::of(Kinds::ATOM),
        Role::Number => Shape::of(Kinds::NUMBER),
        Role::Integer => Shape::of(Kinds::INTEGER),
    }
}
