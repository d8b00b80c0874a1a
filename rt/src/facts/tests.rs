#![expect(clippy::undocumented_unsafe_blocks, reason = "the tests follow cells that they made")]

use hornc_abi::facts::{KeyBuilder, KeyStep, fold};
use hornc_abi::types::{Encoding, FieldShape, FunctorShape, Role, Shape, TypeInfo, TypeTable};
use proptest::prelude::*;

use super::*;
use crate::heap::{self, Root};
use crate::testing::{in_parallel, with_heap, with_stressed_heap};

const INTEGER: TypeHandle = 0;
const ROW: TypeHandle = 1;

/// Two keys, and a number that rises in the order of the facts.
type Fact = [i32; 3];

fn types() -> TypeTable {
    let fields = [0, 4, 8]
        .map(|offset| FieldShape { offset, ty: INTEGER, inline: None, default: None })
        .into();
    let functors = vec![FunctorShape { name: "row".into(), tag: 0, cell_bytes: 16, fields }];
    let integer =
        TypeInfo::Int { bytes: 4, signed: true, min: i32::MIN.into(), max: i32::MAX.into() };
    TypeTable {
        types: vec![integer, TypeInfo::Data { shape: 0, args: vec![] }],
        shapes: vec![Shape {
            name: "row".into(),
            role: Role::Plain,
            encoding: Encoding::OneCell,
            functors,
        }],
    }
}

fn row(fact: Fact) -> Row {
    std::ptr::from_ref(into_cell([fact[0], fact[1], fact[2], 0])).cast()
}

fn fact_at(cursor: Cursor) -> Fact {
    unsafe { *cursor.payload().cast() }
}

#[derive(Clone, Copy, Debug)]
struct Query {
    mask: u64,
    keys: Fact,
}

impl Query {
    fn bound(self) -> impl Iterator<Item = usize> {
        (0..3).filter(move |field| self.mask >> field & 1 == 1)
    }

    fn matches(self, fact: Fact) -> bool {
        self.bound().all(|field| fact[field] == self.keys[field])
    }

    /// Scans as generated code does, after `cursor` or from the start.
    fn find(self, facts: &Facts, cursor: Option<Cursor>) -> Option<Cursor> {
        let mut steps = KeyBuilder::default();
        for field in 0..3 {
            steps.push(if self.mask >> field & 1 == 1 { KeyStep::Take } else { KeyStep::Skip });
        }
        let hash = self.bound().map(|field| (self.keys[field] as u32).into()).fold(0, fold);
        let first = match cursor {
            Some(cursor) => hornc_facts_next(facts, cursor),
            None => hornc_facts_first(facts, steps.key, hash),
        };
        std::iter::successors(first, |cursor| hornc_facts_next(facts, cursor))
            .find(|cursor| self.matches(fact_at(cursor)))
    }
}

#[derive(Clone, Copy, Debug)]
enum Step {
    Assert(End, i32, i32),
    Start(usize, Query),
    Advance(usize),
    Retract(usize),
    Clear,
}

const SCANS: usize = 3;

/// Keys that are far apart must be scattered.
fn step((keys, stride): (i32, i32)) -> impl Strategy<Value = Step> {
    let end = prop_oneof![Just(End::Front), Just(End::Back)];
    prop_oneof![
        30 => (end, 0..keys, 0..2).prop_map(move |(end, a, b)| Step::Assert(end, a * stride, b)),
        20 => (0..SCANS, 0..4_u64, 0..keys, 0..2)
            .prop_map(move |(scan, mask, a, b)| Step::Start(scan, Query { mask, keys: [a * stride, b, 0] })),
        30 => (0..SCANS).prop_map(Step::Advance),
        35 => (0..SCANS).prop_map(Step::Retract),
        1 => Just(Step::Clear),
    ]
}

/// The model is a sorted vector, in which a scan is the number of the fact that it stands on.
fn check_against_model(steps: &[Step]) {
    let facts = hornc_facts_new(ROW);
    let mut model: Vec<Fact> = Vec::new();
    let mut scans: [Option<(Query, Cursor)>; SCANS] = [None; SCANS];
    for (&step, number) in steps.iter().zip(1..) {
        let advance = |query: Query, cursor: Option<Cursor>| {
            let after = cursor.map_or(i32::MIN, |cursor| fact_at(cursor)[2]);
            let expected = model.iter().find(|&&fact| fact[2] > after && query.matches(fact));
            let found = query.find(facts, cursor);
            assert_eq!(found.map(fact_at).as_ref(), expected);
            found.map(|cursor| (query, cursor))
        };
        match step {
            Step::Assert(End::Front, a, b) => {
                hornc_facts_asserta(facts, row([a, b, -number]));
                model.insert(0, [a, b, -number]);
            }
            Step::Assert(End::Back, a, b) => {
                hornc_facts_assertz(facts, row([a, b, number]));
                model.push([a, b, number]);
            }
            Step::Start(scan, query) => scans[scan] = advance(query, None),
            Step::Advance(scan) => {
                scans[scan] = scans[scan].and_then(|(query, at)| advance(query, Some(at)));
            }
            Step::Retract(scan) => {
                let Some((_, cursor)) = scans[scan] else { continue };
                assert_eq!(hornc_facts_retract(facts, cursor), model.contains(&fact_at(cursor)));
                model.retain(|&fact| fact != fact_at(cursor));
            }
            Step::Clear => {
                hornc_facts_clear(facts);
                model.clear();
            }
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 150, failure_persistence: None, ..Default::default() })]

    #[test]
    fn scans_agree_with_the_model(
        steps in prop_oneof![Just((2, 1)), Just((40, 1)), Just((40, 1024))].prop_flat_map(|keys| prop::collection::vec(step(keys), 0..500))
    ) {
        with_stressed_heap(&types(), || check_against_model(&steps));
    }
}

#[test]
fn a_lookup_in_a_large_table_meets_only_its_own_facts() {
    with_heap(&types(), || {
        let facts = hornc_facts_new(ROW);
        (0..50_000).for_each(|number| hornc_facts_assertz(facts, row([number, 0, number])));
        let mut met = 0;
        for key in 0..50_000 {
            let first = hornc_facts_first(facts, Key(1), fold(0, key));
            for cursor in std::iter::successors(first, |cursor| hornc_facts_next(facts, cursor)) {
                met += 1;
                assert!(fact_at(cursor)[0] != key as i32 || hornc_facts_retract(facts, cursor));
            }
        }
        assert!((50_000..50_010).contains(&met));
        assert!(hornc_facts_first(facts, Key(0), 0).is_none());
    });
}

#[test]
fn an_index_that_grows_and_shrinks_finds_every_fact() {
    for stride in [1, -1, 3, 4096] {
        with_heap(&types(), || {
            let facts = hornc_facts_new(ROW);
            let find = |key| Query { mask: 1, keys: [key * stride, 0, 0] }.find(facts, None);
            for key in 0..20_000 {
                hornc_facts_assertz(facts, row([key * stride, 0, key]));
                if key % 3 == 2 {
                    assert!(hornc_facts_retract(facts, find(key / 3).unwrap()));
                }
            }
            for key in 0..20_100 {
                let expected = (20_000 / 3..20_000).contains(&key).then_some(key);
                assert_eq!(find(key).map(|cursor| fact_at(cursor)[2]), expected);
            }
        });
    }
}

#[test]
fn a_cursor_on_a_retracted_fact_goes_on_after_a_queue_has_passed() {
    with_heap(&types(), || {
        let (facts, query) = (hornc_facts_new(ROW), Query { mask: 1, keys: [7, 0, 0] });
        (0..10).for_each(|number| hornc_facts_assertz(facts, row([7, 0, number])));
        let oldest = query.find(facts, None).unwrap();
        for number in 10..100_000 {
            assert!(hornc_facts_retract(facts, query.find(facts, None).unwrap()));
            hornc_facts_assertz(facts, row([7, 0, number]));
        }
        heap::collect();
        assert_eq!(query.find(facts, Some(oldest)).map(fact_at), Some([7, 0, 99_990]));
    });
}

#[test]
fn threads_share_a_table() {
    with_stressed_heap(&types(), || {
        let shared = Root::new(std::ptr::from_ref(hornc_facts_new(ROW)) as usize);
        in_parallel(4, |thread| {
            let facts = unsafe { &*(shared.get() as *const Facts) };
            let query = Query { mask: 1, keys: [thread as i32, 0, 0] };
            for round in 0..20 {
                (0..20).for_each(|n| hornc_facts_assertz(facts, row([thread as i32, round, n])));
                let mut cursor = None;
                for number in 0..20 {
                    cursor = query.find(facts, cursor);
                    assert_eq!(cursor.map(fact_at), Some([thread as i32, round, number]));
                    assert!(hornc_facts_retract(facts, cursor.unwrap()));
                }
            }
        });
    });
}
