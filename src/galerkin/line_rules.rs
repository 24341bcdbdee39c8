//! Composite Gauss rules on [0, 1]: even ones, and ones graded towards singularities.

use super::nodes::Node;
use crate::error::{Error, Result};
use crate::quadrature::{MAX_LINE_NODES, Truncation, line_rule, relative_degree};

/// With less clearance than this, two panels take fewer nodes than one.
const SPLIT_CLEARANCE: f64 = 0.12;
/// Each panel towards a singularity is this part of the last.
pub const GRADING: f64 = 0.2;
/// Doubles near 1 cannot tell the ends of a shorter panel apart.
const SHORTEST_PANEL: f64 = 4.0 * f64::EPSILON;

/// What one panel asks of a rule.
#[derive(Clone, Copy)]
pub struct Demand {
    /// These two are as for [`relative_degree`].
    pub clearance: f64,
    pub phase: f64,
    /// At an error of 1, any rule will do.
    pub truncation: Truncation,
    /// Of the polynomial that multiplies the kernel.
    pub degree: usize,
}

impl Demand {
    /// `None` if the panel is better split.
    fn nodes(&self) -> Option<usize> {
        if self.truncation.error >= 1.0 {
            return Some(1);
        } else if self.clearance < SPLIT_CLEARANCE {
            return None;
        }
        let limit = 2 * MAX_LINE_NODES - 1 - self.degree;
        let kernel = relative_degree(self.clearance.min(1e100), self.phase, self.truncation, limit);
        (kernel.highest <= limit).then_some((kernel.highest + self.degree) / 2 + 1)
    }
}

/// The clearance of a panel from a singularity that is `off` the line, opposite `at`.
pub fn clearance([start, end]: [f64; 2], at: f64, off: f64) -> f64 {
    let to = |end: f64| ((end - at).powi(2) + off * off).sqrt();
    0.25 * (((to(start) + to(end)) / (end - start)).powi(2) - 1.0)
}

pub fn add_panel([start, end]: [f64; 2], count: usize, nodes: &mut Vec<Node>) -> Result<()> {
    let (rule, length) = (line_rule(count), end - start);
    nodes.try_reserve(count).or(Err(Error::OutOfMemory))?;
    nodes.extend(rule.node[..count].iter().zip(rule.weight).map(|(t, weight)| {
        let u = start + length * t;
        Node { u, v: 0.0, weight: length * weight, low_part: length * t - (u - start) }
    }));
    Ok(())
}

/// Equal panels.
#[derive(Clone, Copy)]
pub struct EvenRule {
    panels: usize,
    each: usize,
}

impl EvenRule {
    /// For singularities that are that far from the whole line. `None` past `limit` nodes.
    pub fn new(mut demand: Demand, limit: usize) -> Option<Self> {
        let mut panels = 1;
        while panels <= limit {
            if let Some(each) = demand.nodes() {
                return Some(Self { panels, each }).filter(|rule| rule.len() <= limit);
            }
            (demand.clearance, demand.phase) = (4.0 * demand.clearance, 0.5 * demand.phase);
            panels *= 2;
        }
        None
    }

    pub fn len(self) -> usize {
        self.panels * self.each
    }

    pub fn nodes(self) -> impl ExactSizeIterator<Item = Node> {
        let (rule, length) = (line_rule(self.each), 1.0 / self.panels as f64);
        let (mut start, mut i) = (0.0, 0);
        (0..self.len()).map(move |_| {
            if i == self.each {
                (start, i) = (start + length, 0);
            }
            i += 1;
            Node::new(start + length * rule.node[i - 1], 0.0, length * rule.weight[i - 1])
        })
    }
}

/// A panel's demand, and the spot that its nearest singularity is opposite; `None` if it is
/// negligible.
pub type DemandOf<'a> = &'a dyn Fn([f64; 2]) -> Option<(Demand, f64)>;

/// Appends the nodes of a panel, or of its parts.
pub fn add_graded(
    panel @ [start, end]: [f64; 2],
    demand_of: DemandOf,
    nodes: &mut Vec<Node>,
) -> Result<()> {
    let Some((demand, singularity)) = demand_of(panel) else { return Ok(()) };
    let length = end - start;
    if let Some(count) = if length > SHORTEST_PANEL { demand.nodes() } else { Some(1) } {
        return add_panel(panel, count, nodes);
    }
    let cut = match demand.clearance < SPLIT_CLEARANCE {
        true => cut_towards(panel, singularity, demand.clearance),
        false => start + 0.5 * length,
    };
    add_graded([start, cut], demand_of, nodes)?;
    add_graded([cut, end], demand_of, nodes)
}

/// At the singularity, unless that would leave a part that is shorter than its distance.
fn cut_towards([start, end]: [f64; 2], singularity: f64, clearance: f64) -> f64 {
    let length = end - start;
    let margin = (clearance.max(0.0) * length).max(SHORTEST_PANEL);
    if start + margin < singularity && singularity < end - margin {
        singularity
    } else if singularity < start + 0.5 * length {
        start + GRADING * length
    } else {
        end - GRADING * length
    }
}
