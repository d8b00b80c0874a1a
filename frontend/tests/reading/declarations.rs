use hornc_frontend::visual::syntax::ast::{
    Attribute, DomainBody, FactBody, FactMode, Flow, Item, Members, PredicateType, Qualification,
    ScopeKind, SectionKind, Signature,
};
use hornc_middle::mir::Determinism;

use crate::support::{items, list, scope, show, show_scope, show_type};

fn section(text: &str) -> SectionKind {
    scope(&format!("implement a {text} end implement")).sections.remove(0).kind
}

fn names(attributes: &[Attribute]) -> Vec<String> {
    attributes.iter().map(|found| format!("{}({})", found.name, list(&found.args, ","))).collect()
}

fn predicate(text: &str) -> (Signature, Vec<String>) {
    let SectionKind::Predicates { mut predicates, .. } =
        section(&format!("predicates p : {text}."))
    else {
        panic!()
    };
    let predicate = predicates.remove(0);
    let PredicateType::Signature(signature) = predicate.ty else { panic!() };
    (signature, names(&predicate.attributes))
}

#[test]
fn domains() {
    let SectionKind::Domains(domains) = section(
        "domains
            a = b. c{T} = T**. d = e(). f = open; digits(integer N) [x]; g [y].
            h = align 4 i(integer) [union]. j = [1..9]. k = integer bitsize 8 [..-1] [z].
            l = digits 6. m = real [.5..] digits 3. n = (T) -> T determ. o = ::integer [z].",
    ) else {
        panic!()
    };
    let described = domains.iter().map(|domain| {
        let body = match &domain.body {
            DomainBody::Type(ty) => show_type(ty),
            DomainBody::Predicate(signature) => format!("predicate/{}", signature.params.len()),
            DomainBody::Compound { align, functors } => {
                let functors = functors.iter().map(|functor| {
                    format!(
                        " {}/{}{}",
                        functor.name,
                        functor.params.len(),
                        names(&functor.attributes).concat()
                    )
                });
                format!("align({}){}", list(align, ""), functors.collect::<String>())
            }
            DomainBody::Number(number) => {
                let parts = [&number.bitsize, &number.digits, &number.min, &number.max];
                let parent = number.parent.as_ref().map(show_type).unwrap_or_default();
                format!("{parent}:{}", parts.map(|part| list(part, "")).join(":"))
            }
        };
        format!("{body} {}", names(&domain.attributes).concat()).trim_end().to_owned()
    });
    let expected = [
        "b",
        "?T**",
        "align() e/0",
        "align() open/0 digits/1x() g/0 y()",
        "align(4) i/1 union()",
        ":::1:9",
        "integer:8:::(Minus 1) z()",
        "::6::",
        "real::3:0.5:",
        "predicate/1",
        "::integer z()",
    ];
    assert_eq!(described.collect::<Vec<_>>(), expected);
}

#[test]
fn parameters() {
    let (signature, attributes) = predicate(
        "(string F [formatString], real [out] R, _ = 1 [in], ...) -> T* X [deprecated(\"no\")]",
    );
    let attributes_of = |index: usize| names(&signature.params[index].attributes).concat();
    assert_eq!([0, 1, 2].map(attributes_of), ["formatString()", "out()", "in()"]);
    assert_eq!(list(&signature.params[2].default, ""), "1");
    assert!(signature.ellipsis && signature.modes.is_empty());
    assert!(signature.result.unwrap().attributes.is_empty());
    assert_eq!(attributes, ["deprecated(\"no\")"]);
}

#[test]
fn modes_and_flows() {
    let (signature, _) = predicate(
        "(a, ...) (i, ...) determ (f(i, o)) ([i|o]) nondeterm anyflow erroneous language c as \"q\"",
    );
    let modes: Vec<_> = signature
        .modes
        .iter()
        .map(|group| (group.mode.map(|mode| mode.0), group.flows.len()))
        .collect();
    use Determinism::{Erroneous, Nondet, Semidet};
    assert_eq!(modes, [(None, 1), (Some(Semidet), 2), (Some(Nondet), 1), (Some(Erroneous), 0)]);
    let flows = |group: usize, index: usize| signature.modes[group].flows[index].flows.as_deref();
    assert!(matches!(flows(0, 0), Some([Flow::In])));
    assert!(
        matches!(flows(1, 0), Some([Flow::Functor(_, parts)]) if matches!(parts[..], [Flow::In, Flow::Out]))
    );
    assert!(matches!(flows(1, 1), Some([Flow::List { tail: Some(_), .. }])));
    assert!(flows(2, 0).is_none());
    assert!(signature.language.unwrap().is("c"));
}

#[test]
fn facts_and_properties() {
    let SectionKind::Facts { class: true, name: Some(name), facts } =
        section("class facts - db a : (). single : (real) single. c : integer*:=[] [immediate].")
    else {
        panic!()
    };
    assert!(name.is("db"));
    assert!(matches!(facts[0].body, FactBody::Functor { mode: FactMode::Nondeterm, .. }));
    assert!(matches!(facts[1].body, FactBody::Functor { mode: FactMode::Single, .. }));
    assert!(
        matches!(&facts[2].body, FactBody::Variable { initial: Some(value), .. } if show(value) == "[]")
    );
    assert_eq!(names(&facts[2].attributes), ["immediate()"]);

    let SectionKind::Properties { class: false, properties } =
        section("properties from : t. b : t (o). c : t (i). d : t (i) (o).")
    else {
        panic!()
    };
    let access: Vec<_> =
        properties.iter().map(|property| (property.readable, property.writable)).collect();
    assert_eq!(access, [(true, true), (true, false), (false, true), (true, true)]);
}

#[test]
fn clauses_and_guards() {
    let SectionKind::Clauses { clauses, guards } =
        section("clauses take guard { full(_) }. guard. f(1) = 2.g :- X = 1.")
    else {
        panic!()
    };
    assert_eq!(show(&guards[0].condition), "{any =  :- full(?_)}");
    let described = clauses.iter().map(|clause| {
        format!("{} {} {}", clause.name, list(&clause.result, ""), list(&clause.body, ""))
    });
    assert_eq!(described.collect::<Vec<_>>(), ["guard  ", "f 2 ", "g  (Unify ?X 1)"]);
}

#[test]
fn headings() {
    let class = scope("monitor class q{@A, @B} : r{@A*} open core [pack(4)] end class q");
    assert!(class.monitor && class.kind == ScopeKind::Class && class.params[1].is("B"));
    assert_eq!(show_scope(&class.constructs.unwrap()), "r{@A*}");
    assert_eq!(names(&class.attributes), ["pack(4)"]);

    let interface =
        scope("interface i predicates from j p, q/2->, r/... properties from j s end interface");
    let SectionKind::PredicatesFrom(_, predicates) = &interface.sections[0].kind else { panic!() };
    let arities = predicates
        .iter()
        .map(|found| found.arity.map(|arity| (arity.count, arity.ellipsis, arity.function)));
    assert_eq!(arities.collect::<Vec<_>>(), [None, Some((2, false, true)), Some((0, true, false))]);
    assert!(
        matches!(&interface.sections[1].kind, SectionKind::PropertiesFrom(_, names) if names.len() == 1)
    );
}

#[test]
fn qualifications() {
    let found = scope(
        r#"implement a inherits b supports c open d\e\, f
           resolve p/1 from b::q interface c from b, r externally from "lib"
           delegate interface g{integer} to one, s to two
           end implement"#,
    );
    use Qualification::{
        Delegate, Inherits, Open, OpenNamespace, Resolve, ResolveExternally, Supports,
    };
    assert!(matches!(
        found.qualifications[..],
        [
            Inherits(_),
            Supports(_),
            OpenNamespace(_),
            Open(_),
            Resolve { members: Members::Predicate(_), renamed: Some(_), .. },
            Resolve { members: Members::Interface(_), renamed: None, .. },
            ResolveExternally { library: Some(_), .. },
            Delegate { members: Members::Interface(_), .. },
            Delegate { members: Members::Predicate(_), .. },
        ]
    ));
}

#[test]
fn the_goal_may_come_first() {
    let found = items(
        "\u{feff}goal (a; b).\r\nnamespace x\\y\r\nimplement main\r\nend implement mAIN namespace \\",
    );
    assert!(matches!(
        &found[..],
        [Item::Goal(_), Item::Namespace(inner), Item::Scope(_), Item::Namespace(root)]
            if inner.len() == 2 && root.is_empty()
    ));
}
