//! Random signatures, each called in both directions with known values that the other side checks.

use std::ops::Range;

use anyhow::Result;
use fastrand::Rng;

use crate::support::Workshop;

const STRUCTS: usize = 24;
const FUNCTIONS: usize = 30;

/// In Prolog and in C, with the range of the whole part of a test value.
pub const SCALARS: &[(&str, &str, i64, i64)] = &[
    ("real32", "float", -1000, 1000),
    ("real", "double", -1 << 40, 1 << 40),
    ("integer8", "int8_t", -128, 127),
    ("unsigned8", "uint8_t", 0, 255),
    ("integer16", "int16_t", -32768, 32767),
    ("unsigned16", "uint16_t", 0, 65535),
    ("integer", "int32_t", -1 << 30, 1 << 30),
    ("unsigned", "uint32_t", 0, u32::MAX as i64),
    ("integer64", "int64_t", -1 << 62, 1 << 62),
    ("unsignedNative", "uintptr_t", 0, u32::MAX as i64),
];

/// The first of [`SCALARS`].
const REALS: usize = 2;

pub const C_PRELUDE: &str = r#"#include <stdint.h>
#include <stdio.h>
#if defined(_WIN32) && !defined(_WIN64)
#define CALL_stdcall __stdcall
#define CALL_thiscall __thiscall
#else
#define CALL_stdcall
#define CALL_thiscall
#endif
#define CALL_c
#define CHECK(condition) if (!(condition)) printf("%s: %s\n", __func__, #condition)
"#;

/// A type with one of its values, in both languages.
#[derive(Clone)]
pub struct Sample {
    pub prolog_type: String,
    pub c_type: String,
    pub prolog: String,
    pub c: String,
    /// The C expression of each scalar in it, after that of the whole, with its value.
    pub parts: Vec<(String, String)>,
    pub is_struct: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Way {
    Value,
    Pointer,
    Output,
}

#[derive(Default)]
struct Sources {
    c: String,
    domains: String,
    resolutions: Vec<String>,
    predicates: String,
    calls: String,
}

pub fn agree_with_the_c_compiler(workshop: &Workshop) -> Result<()> {
    for seed in seeds()? {
        let sources = generate(&mut Rng::with_seed(seed));
        workshop.write("other.c", &sources.c)?;
        workshop.write("calls.pro", &sources.prolog())?;
        workshop.hornc(&format!("calls.pro other.c -O{}", if seed % 2 == 0 { 2 } else { 0 }))?;
        workshop.expect("calls", &format!("{FUNCTIONS} signatures\n"))?;
    }
    Ok(())
}

pub fn seeds() -> Result<Range<u64>> {
    Ok(0..std::env::var("HORNC_C_SEEDS").map_or(Ok(1), |count| count.parse())?)
}

fn generate(random: &mut Rng) -> Sources {
    let mut sources = Sources { c: C_PRELUDE.into(), ..Sources::default() };
    // Structs of only reals, or of only one kind, have rules of their own.
    let structs: Vec<Vec<usize>> = (0..STRUCTS)
        .map(|index| {
            let kinds = [0..1, 1..2, 0..REALS, 0..SCALARS.len(), 0..SCALARS.len(), 2..6];
            let kinds = &kinds[index % kinds.len()];
            (0..random.usize(1..=5)).map(|_| random.usize(kinds.clone())).collect()
        })
        .collect();
    for (index, fields) in structs.iter().enumerate() {
        let prolog = joined(fields.iter().map(|&field| SCALARS[field].0.into()));
        let c = fields.iter().enumerate().map(|(at, &it)| format!("{} f{at}; ", SCALARS[it].1));
        sources.domains += &format!("    s{index} = s{index}({prolog}).\n");
        sources.c += &format!("typedef struct {{ {}}} s{index};\n", c.collect::<String>());
    }
    for index in 0..FUNCTIONS {
        let convention = ["c", "stdcall", "c", "stdcall", "thiscall"][index % 5];
        let mut params: Vec<(Way, Sample)> = (0..random.usize(0..=12))
            .map(|_| {
                let sample = sample(random, &structs);
                match random.usize(..8) {
                    0 => (Way::Output, sample),
                    1 if sample.is_struct => (Way::Pointer, sample),
                    _ => (Way::Value, sample),
                }
            })
            .collect();
        if convention == "thiscall" {
            params.insert(0, (Way::Pointer, record(random, &structs)));
        }
        sources.add(index, convention, &params, &sample(random, &structs));
    }
    sources
}

fn sample(random: &mut Rng, structs: &[Vec<usize>]) -> Sample {
    let kind = random.usize(..SCALARS.len());
    if random.bool() { record(random, structs) } else { scalar(random, kind) }
}

pub fn scalar(random: &mut Rng, kind: usize) -> Sample {
    let (prolog_type, c_type, min, max) = SCALARS[kind];
    let value = format!("{}{}", random.i64(min..=max), if kind < REALS { ".25" } else { "" });
    Sample {
        prolog_type: prolog_type.into(),
        c_type: c_type.into(),
        prolog: value.clone(),
        c: value.clone(),
        parts: vec![(String::new(), value)],
        is_struct: false,
    }
}

fn record(random: &mut Rng, structs: &[Vec<usize>]) -> Sample {
    let index = random.usize(..structs.len());
    let values: Vec<String> = structs[index].iter().map(|&kind| scalar(random, kind).c).collect();
    Sample {
        prolog_type: format!("s{index}"),
        c_type: format!("s{index}"),
        prolog: format!("s{index}({})", values.join(", ")),
        c: format!("(s{index}){{{}}}", values.join(", ")),
        parts: values
            .into_iter()
            .enumerate()
            .map(|(at, value)| (format!(".f{at}"), value))
            .collect(),
        is_struct: true,
    }
}

pub fn joined(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}

impl Sample {
    pub fn c_checks(&self, place: &str) -> String {
        self.parts
            .iter()
            .map(|(part, value)| format!("    CHECK({place}{part} == {value});\n"))
            .collect()
    }

    fn declared(&self, way: Way) -> String {
        let attributes = match (way, self.is_struct) {
            (Way::Value, true) => " [byVal]",
            (Way::Output, true) => " [byVal, out]",
            (Way::Output, false) => " [out]",
            (Way::Pointer, _) | (Way::Value, false) => "",
        };
        format!("{}{attributes}", self.prolog_type)
    }
}

impl Sources {
    /// `fN` is a C function, and `backN` its twin in Prolog, which `driveN` calls from C.
    fn add(&mut self, n: usize, convention: &str, params: &[(Way, Sample)], result: &Sample) {
        let each = || params.iter().enumerate().map(|(at, (way, sample))| (at, *way, sample));
        let (mut callee, mut locals, mut after) = (String::new(), String::new(), String::new());
        let (mut inputs, mut outputs) = (String::new(), String::new());
        for (at, way, sample) in each() {
            let prolog_check = format!("expect({n}, A{at}, {}), ", sample.prolog);
            if way == Way::Output {
                callee += &format!("    *a{at} = {};\n", sample.c);
                locals += &format!("    {} a{at};\n", sample.c_type);
                after += &sample.c_checks(&format!("a{at}"));
                outputs += &prolog_check;
            } else {
                callee += &sample
                    .c_checks(&format!("({}a{at})", if way == Way::Value { "" } else { "*" }));
                locals += &format!("    {} a{at} = {};\n", sample.c_type, sample.c);
                inputs += &prolog_check;
            }
        }
        let sign = |way, sign| if way == Way::Value { "" } else { sign };
        let c_params =
            joined(each().map(|(at, way, it)| format!("{} {}a{at}", it.c_type, sign(way, "*"))));
        let c_args = joined(each().map(|(at, way, _)| format!("{}a{at}", sign(way, "&"))));
        let (returned, value, checks) = (&result.c_type, &result.c, result.c_checks("result"));
        self.c += &format!(
            "{returned} CALL_{convention} f{n}({c_params}) {{\n{callee}    return {value};\n}}\n\
             void drive{n}({returned} (CALL_{convention} *back)({c_params})) {{\n\
             {locals}    {returned} result = back({c_args});\n{after}{checks}}}\n"
        );

        let types = joined(each().map(|(_, way, sample)| sample.declared(way)));
        let (returned, value) = (result.declared(Way::Value), &result.prolog);
        let args = |outputs_are_known: bool| {
            joined(each().map(|(at, way, sample)| {
                match (way == Way::Output) == outputs_are_known {
                    true => sample.prolog.clone(),
                    false => format!("A{at}"),
                }
            }))
        };
        self.domains += &format!("    t{n} = ({types}) -> {returned} language {convention}.\n");
        self.resolutions.extend([format!("f{n} externally"), format!("drive{n} externally")]);
        self.predicates += &format!(
            "class predicates\n    f{n} : t{n}.\n    back{n} : t{n}.\n    drive{n} : (t{n}) language c.\n    \
             test{n} : ().\nclauses\n    back{n}({}) = {value} :- {inputs}succeed.\n    \
             test{n}() :- expect({n}, f{n}({}), {value}), {outputs}drive{n}(back{n}).\n",
            args(true),
            args(false),
        );
        self.calls += &format!("test{n}(), ");
    }

    fn prolog(&self) -> String {
        let Sources { domains, predicates, calls, .. } = self;
        let resolutions = self.resolutions.join(", ");
        format!(
            r#"implement main
    open core
    resolve {resolutions}
domains
{domains}
class predicates
    expect : (integer Function, A Found, A Expected).
clauses
    expect(Function, Found, Expected) :-
        if Found <> Expected then stdio::write(Function, ": ", Found, " for ", Expected, "\n") end if.
{predicates}
clauses
    run() :- {calls}stdio::write("{FUNCTIONS} signatures\n").
end implement main
goal main::run().
"#
        )
    }
}
