//! Random structs, with packing, inline parts and unions. C checks each one's size and reads every
//! field of a term that Prolog built; Prolog then takes apart one that C filled in.

use anyhow::Result;
use fastrand::Rng;

use crate::signatures::{C_PRELUDE, SCALARS, Sample, joined, scalar, seeds};
use crate::support::Workshop;

const STRUCTS: usize = 30;

/// Keeps nested structs from growing without bound.
const MOST_PARTS: usize = 8;

pub fn agree_with_the_c_compiler(workshop: &Workshop) -> Result<()> {
    for seed in seeds()? {
        let random = &mut Rng::with_seed(seed);
        let (mut c, mut structs) = (format!("#include <uchar.h>\n{C_PRELUDE}"), Vec::new());
        let (mut domains, mut predicates, mut resolutions) = (String::new(), String::new(), vec![]);
        for n in 0..STRUCTS {
            let (sample, definition) = structure(random, n, &structs, &mut c);
            let (value, checks) = (&sample.prolog, sample.c_checks("(*given)"));
            c += &format!(
                "void read{n}(const s{n} *given, int size) {{\n    CHECK(size == sizeof *given);\n{checks}}}\n\
                 void fill{n}(s{n} *place) {{ *place = {}; }}\n\
                 s{n} pass{n}(int before, s{n} value, int after) {{\n    \
                 CHECK(before == 1 && after == 2);\n    return value;\n}}\n",
                sample.c
            );
            domains += &format!("    s{n} = {definition}.\n");
            resolutions.extend(["read", "fill", "pass"].map(|it| format!("{it}{n} externally")));
            // Reading a term back builds it in the run time, and matching takes it apart in generated code.
            predicates += &format!(
                "class predicates\n    read{n} : (s{n}, integer) language c.\n    \
                 fill{n} : (s{n} [byVal, out]) language c.\n    \
                 pass{n} : (integer, s{n} [byVal], integer) -> s{n} [byVal] language c.\n    test{n} : ().\n\
                 clauses\n    test{n}() :- Size = sizeOfDomain(s{n}), read{n}({value}, Size), fill{n}(Filled),\n        \
                 read{n}(toTerm(s{n}, toString(Filled)), Size), read{n}(pass{n}(1, Filled, 2), Size),\n        \
                 if {value} = Filled then succeed else stdio::write(Filled, \"\\n\") end if,\n        \
                 {pattern} == Filled, read{n}({pattern}, Size).\n",
                pattern = pattern(value),
            );
            structs.push(sample);
        }
        let (calls, resolutions) =
            (joined((0..STRUCTS).map(|n| format!("test{n}()"))), resolutions.join(", "));
        let prolog = format!(
            "implement main\n    open core\n    resolve {resolutions}\ndomains\n{domains}{predicates}\
             clauses\n    run() :- {calls}, stdio::write(\"agreed\").\nend implement main\ngoal main::run().\n"
        );
        workshop.write("other.c", &c)?;
        workshop.write("layouts.pro", &prolog)?;
        workshop.hornc(&format!("layouts.pro other.c -O{}", if seed % 2 == 0 { 0 } else { 2 }))?;
        workshop.expect("layouts", "agreed")?;
    }
    Ok(())
}

/// The term with a variable for each argument.
fn pattern(term: &str) -> String {
    let (mut depth, mut commas) = (0, 0);
    for character in term.chars() {
        depth += i32::from(character == '(') - i32::from(character == ')');
        commas += usize::from(character == ',' && depth == 1);
    }
    let functor = term.split('(').next().unwrap_or_default();
    format!("{functor}({})", joined((0..=commas).map(|at| format!("F{at}"))))
}

/// Defines a struct or a union in C, and gives one of its values and its definition in Prolog.
fn structure(random: &mut Rng, n: usize, earlier: &[Sample], c: &mut String) -> (Sample, String) {
    let pack = [None, None, Some(1), Some(2), Some(4)][random.usize(..5)];
    let is_union = n % 4 == 3;
    let alternatives: Vec<Vec<Member>> = (0..if is_union { random.usize(2..=3) } else { 1 })
        .map(|_| (0..random.usize(1..=4)).map(|at| member(random, at, earlier)).collect())
        .collect();
    let (mut functors, mut body) = (Vec::new(), String::new());
    for (index, members) in alternatives.iter().enumerate() {
        functors
            .push(format!("s{n}_{index}({})", joined(members.iter().map(|it| it.prolog.clone()))));
        let fields: String = members.iter().map(|it| it.c.as_str()).collect();
        body += &if is_union { format!("struct {{ {fields}}} a{index}; ") } else { fields };
    }
    let (keyword, mut attributes) =
        if is_union { ("union", vec!["union".into()]) } else { ("struct", vec![]) };
    let setting = pack.map(|bytes| format!(", {bytes}")).unwrap_or_default();
    *c += &format!(
        "#pragma pack(push{setting})\ntypedef {keyword} {{ {body}}} s{n};\n#pragma pack(pop)\n"
    );
    let align = pack.filter(|_| random.bool());
    attributes.extend(pack.filter(|_| align.is_none()).map(|bytes| format!("pack({bytes})")));
    let definition = format!(
        "{}{}{}",
        align.map(|bytes| format!("align {bytes} ")).unwrap_or_default(),
        functors.join("; "),
        if attributes.is_empty() { String::new() } else { format!(" [{}]", attributes.join(", ")) }
    );

    let chosen = random.usize(..alternatives.len());
    let (members, path) =
        (&alternatives[chosen], if is_union { format!(".a{chosen}") } else { "".into() });
    let parts = members.iter().enumerate().flat_map(|(at, member)| {
        let path = format!("{path}.f{at}");
        member.value.parts.iter().map(move |(part, value)| (format!("{path}{part}"), value.clone()))
    });
    let parts: Vec<(String, String)> = parts.collect();
    let sample = Sample {
        prolog_type: format!("s{n}"),
        c_type: format!("s{n}"),
        prolog: format!(
            "s{n}_{chosen}({})",
            joined(members.iter().map(|it| it.value.prolog.clone()))
        ),
        c: format!(
            "(s{n}){{{}}}",
            joined(parts.iter().map(|(part, value)| format!("{part} = {value}")))
        ),
        parts,
        is_struct: true,
    };
    (sample, definition)
}

/// A field's declarations, and its value.
struct Member {
    prolog: String,
    c: String,
    value: Sample,
}

fn member(random: &mut Rng, at: usize, earlier: &[Sample]) -> Member {
    let kind = random.usize(..SCALARS.len());
    let (mut value, mut attribute, mut extent) =
        (scalar(random, kind), String::new(), String::new());
    let inner = random.choice(earlier).filter(|it| it.parts.len() <= MOST_PARTS);
    match (random.usize(..6), inner) {
        (0 | 1, Some(inner)) => (value, attribute) = (inner.clone(), " [inline]".into()),
        (2, _) => {
            let (units, (prolog_type, c_type)) = (
                random.usize(1..=5),
                [("string", "char16_t"), ("string8", "char")][random.usize(..2)],
            );
            let text: String = (0..random.usize(..=units)).map(|_| random.lowercase()).collect();
            let unit = |at: usize| text.as_bytes().get(at).copied().unwrap_or(0).to_string();
            value.parts = (0..units).map(|at| (format!("[{at}]"), unit(at))).collect();
            (value.prolog_type, value.c_type, value.prolog) =
                (prolog_type.into(), c_type.into(), format!("{text:?}"));
            (attribute, extent) = (format!(" [inline({units})]"), format!("[{units}]"));
        }
        _ => {}
    }
    let (prolog, c) =
        (format!("{}{attribute}", value.prolog_type), format!("{} f{at}{extent}; ", value.c_type));
    Member { prolog, c, value }
}
