//! Sets of values as sparse pattern matrices, with the tests for coverage and overlap.
//!
//! Coverage follows Maranget, "Warnings for pattern matching" (2007). Both problems are hard in the
//! worst case, so each search has a budget and gives the cautious answer when that is spent.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::subjects::{Head, HeadId, Subject, Subjects};

/// The values whose subjects have these heads. Sorted by subject.
pub type Row = Vec<(Subject, HeadId)>;

/// Heads that together describe a value.
pub type Witness = Vec<(Subject, Option<Head>)>;

const LARGEST_PRODUCT: usize = 1024;
const BASE_BUDGET: usize = 2_000_000;
const BUDGET_PER_ROW: usize = 200;

/// A union of rows.
#[derive(Clone, Debug, Default)]
pub struct Region(pub Vec<Row>);

impl Region {
    pub fn nothing() -> Region {
        Region(Vec::new())
    }

    pub fn everything() -> Region {
        Region(vec![Row::new()])
    }

    pub fn everything_if(condition: bool) -> Region {
        if condition { Region::everything() } else { Region::nothing() }
    }

    fn is_everything(&self) -> bool {
        matches!(&self.0[..], [row] if row.is_empty())
    }

    pub fn add(&mut self, other: Region) {
        if other.is_everything() {
            *self = other;
        } else if !self.is_everything() {
            self.0.extend(other.0);
        }
    }

    /// Intersects with `other`. If the result would be too large, changes nothing and says so.
    pub fn narrow(&mut self, other: &Region) -> bool {
        match &other.0[..] {
            [row] if row.is_empty() => {}
            [row] => self.0.retain_mut(|own| merge(own, row)),
            rows if self.0.len() > 1 && self.0.len() * rows.len() > LARGEST_PRODUCT => {
                return false;
            }
            rows => {
                let pairs = self.0.iter().flat_map(|own| rows.iter().map(move |row| (own, row)));
                let both = pairs.filter_map(|(own, row)| {
                    let mut own = own.clone();
                    merge(&mut own, row).then_some(own)
                });
                self.0 = both.collect();
            }
        }
        true
    }

    /// A subset of the intersection with `other`.
    pub fn within(mut self, other: &Region) -> Region {
        if self.narrow(other) { self } else { Region::nothing() }
    }
}

fn head_in(row: &Row, subject: Subject) -> Option<HeadId> {
    row.binary_search_by_key(&subject, |entry| entry.0).ok().map(|index| row[index].1)
}

/// Adds the constraints of `other` to `row`; false if they contradict it.
fn merge(row: &mut Row, other: &Row) -> bool {
    other.iter().all(|&(subject, head)| match row.binary_search_by_key(&subject, |it| it.0) {
        Ok(index) => row[index].1 == head,
        Err(index) => {
            row.insert(index, (subject, head));
            true
        }
    })
}

/// Whether the row accepts a value that the witness describes.
pub fn admits(subjects: &Subjects, row: &Row, witness: &Witness) -> bool {
    witness.iter().all(|(subject, head)| {
        head_in(row, *subject).is_none_or(|own| head.as_ref() == Some(subjects.head(own)))
    })
}

pub enum Coverage {
    Complete,
    Misses(Witness),
    Unknown,
}

/// Whether the rows accept every value that `given` accepts. They must all be compatible with it.
pub fn coverage(subjects: &Subjects, rows: &[&Row], given: &Row) -> Coverage {
    let mut search = Search {
        subjects,
        decided: given.iter().map(|entry| entry.0).collect(),
        budget: BASE_BUDGET + BUDGET_PER_ROW * rows.len(),
    };
    let open = |row: &Row| row.iter().filter(|entry| head_in(given, entry.0).is_none()).count();
    let rows: Vec<_> = rows.iter().map(|&row| (row, open(row))).collect();
    let mut coverage = search.cover(&rows);
    if let Coverage::Misses(witness) = &mut coverage {
        witness.reverse();
    }
    coverage
}

struct Search<'a> {
    subjects: &'a Subjects<'a>,
    decided: FxHashSet<Subject>,
    budget: usize,
}

impl Search<'_> {
    /// Each row comes with the number of its constraints on subjects that are not yet decided.
    fn cover(&mut self, rows: &[(&Row, usize)]) -> Coverage {
        let Some(&(shortest, open)) = rows.iter().min_by_key(|row| row.1) else {
            return Coverage::Misses(Witness::new());
        };
        if open == 0 {
            return Coverage::Complete;
        }
        let Some(budget) = self.budget.checked_sub(rows.len() + shortest.len()) else {
            return Coverage::Unknown;
        };
        self.budget = budget;
        let undecided = shortest.iter().find(|entry| !self.decided.contains(&entry.0));
        let &(subject, sample) = undecided.expect("the row has an open constraint");
        self.decided.insert(subject);
        let coverage = self.split(rows, subject, sample);
        self.decided.remove(&subject);
        coverage
    }

    fn split(&mut self, rows: &[(&Row, usize)], subject: Subject, sample: HeadId) -> Coverage {
        let mut groups: IndexMap<HeadId, Vec<_>, FxBuildHasher> = IndexMap::default();
        let mut indifferent = Vec::new();
        for &(row, open) in rows {
            match head_in(row, subject) {
                Some(head) => groups.entry(head).or_default().push((row, open - 1)),
                None => indifferent.push((row, open)),
            }
        }
        let other = self.subjects.other_head(subject, sample, |head| groups.contains_key(&head));
        if let Some(head) = other {
            return self.cover(&indifferent).given(subject, head);
        }
        for (head, mut group) in groups {
            group.extend(&indifferent);
            match self.cover(&group) {
                Coverage::Complete => {}
                other => return other.given(subject, Some(self.subjects.head(head).clone())),
            }
        }
        Coverage::Complete
    }
}

impl Coverage {
    fn given(mut self, subject: Subject, head: Option<Head>) -> Coverage {
        if let Coverage::Misses(witness) = &mut self {
            witness.push((subject, head));
        }
        self
    }
}

/// A trie of rows, which finds those that share a value with a given row.
pub struct RowIndex {
    nodes: Vec<Node>,
    edges: FxHashMap<(usize, Subject, HeadId), usize>,
    entries: Vec<(usize, Row)>,
    budget: usize,
}

#[derive(Default)]
struct Node {
    entry: Option<usize>,
    children: Vec<(Subject, Vec<usize>)>,
}

impl RowIndex {
    pub fn new() -> RowIndex {
        RowIndex {
            nodes: vec![Node::default()],
            edges: FxHashMap::default(),
            entries: Vec::new(),
            budget: 10 * BASE_BUDGET,
        }
    }

    pub fn insert(&mut self, arm: usize, row: Row) {
        self.budget += BUDGET_PER_ROW;
        let mut node = 0;
        for &(subject, head) in &row {
            let fresh = self.nodes.len();
            let child = *self.edges.entry((node, subject, head)).or_insert(fresh);
            if child == fresh {
                self.nodes.push(Node::default());
                let children = &mut self.nodes[node].children;
                match children.iter_mut().find(|group| group.0 == subject) {
                    Some(group) => group.1.push(child),
                    None => children.push((subject, vec![child])),
                }
            }
            node = child;
        }
        if self.nodes[node].entry.is_none() {
            self.nodes[node].entry = Some(self.entries.len());
            self.entries.push((arm, row));
        }
    }

    /// The rows that are compatible with `row`, with their arms. `None` if the budget is spent.
    pub fn compatible(&mut self, row: &Row) -> Option<Vec<&(usize, Row)>> {
        let mut found = Vec::new();
        let mut pending = vec![0];
        while let Some(node) = pending.pop() {
            let Node { entry, children } = &self.nodes[node];
            self.budget = self.budget.checked_sub(1 + children.len())?;
            found.extend(entry.map(|entry| &self.entries[entry]));
            for (subject, nodes) in children {
                match head_in(row, *subject) {
                    Some(head) => pending.extend(self.edges.get(&(node, *subject, head))),
                    None if nodes.len() > self.budget => return None,
                    None => pending.extend(nodes),
                }
            }
        }
        Some(found)
    }
}
