//! A pair as a cone.
//!
//! Shrink both triangles by a factor `s` towards an apex. The faces of their product then sweep out
//! all of it: each edge of one with the whole of the other. About a common apex, the shrunk pair's
//! kernel is the whole pair's with `k s` for `k`, over `s`. So what is left are line integrals of
//! potentials, and one smooth integral over `s`. A shared edge or triangle is an apex too, and
//! leaves faces of still lower dimension, in which nothing touches.
//!
//! Without a common point, each triangle shrinks towards its nearest one. The faces then move apart
//! as `s` falls.

use super::face::{Face, Shift};
use super::integrand::{Integrand, Mean, TEST, TRIAL};
use super::line_rules::add_panel;
use super::near_pair::NearPair;
use super::nodes::{Node, Simplex};
use super::scalings::Scalings;
use super::transfer::Shrunk;
use super::workspace::Workspace;
use crate::error::Result;
use crate::geometry::{Point, length, scaled};
use crate::kernel::Kernel;
use crate::number::{Value, push};
use crate::quadrature::MAX_LINE_NODES;

/// Two edges that are this many times longer than their distance are not worth a product rule.
const MAX_EDGE_RATIO: f64 = 16.0;
/// The most that the logarithm beside an edge adds to a face's mean.
const MAX_LOGARITHM: f64 = 40.0;

#[derive(Clone, Copy)]
enum Apex {
    /// By its barycentric coordinates in each triangle.
    Point([[f64; 3]; 2]),
    Shared([Simplex; 2]),
}

pub struct Cone {
    apex: Apex,
    /// From the trial's apex to the test's.
    offset: Point,
    /// Those without a share are not there.
    faces: [Face; 6],
}

impl Cone {
    /// A point outside a triangle gives some faces a negative share.
    pub fn from_points(apex: [[f64; 3]; 2], offset: Point) -> Self {
        let faces = std::array::from_fn(|number| {
            let (side, corner, mut parts) = (number / 3, number % 3, [Simplex::TRIANGLE; 2]);
            parts[side] = Simplex::opposite_edge(corner);
            Face { parts, share: 0.5 * apex[side][corner] }
        });
        Self { apex: Apex::Point(apex), offset, faces }
    }

    /// For a pair that shares a vertex. `None` if that is all.
    pub fn from_shared(pair: &NearPair) -> Option<Self> {
        // `order` picks from the corners, which have the shared ones first.
        let part = |side: usize, order: [usize; 3], dimension: usize| Simplex {
            corners: order.map(|place| pair.corners[side][place]),
            dimension,
        };
        let face = |side: usize, own: ([usize; 3], usize), other: ([usize; 3], usize), share| {
            let mut parts = [part(side, own.0, own.1), part(1 - side, other.0, other.1)];
            parts.rotate_left(side);
            Face { parts, share }
        };
        let mut faces = [Face::default(); 6];
        for side in [TEST, TRIAL] {
            let own = &mut faces[3 * side..][..3];
            if pair.shared == 3 {
                for (i, slot) in own.iter_mut().enumerate() {
                    let (j, k) = ((i + 1) % 3, (i + 2) % 3);
                    *slot = face(side, ([i, j, k], 0), ([j, k, i], 1), 1.0 / 6.0);
                }
            } else if pair.shared == 2 {
                own[0] = face(side, ([2, 0, 1], 0), ([0, 1, 2], 2), 1.0 / 6.0);
                own[1] = face(side, ([1, 2, 0], 1), ([0, 2, 1], 1), 1.0 / 3.0);
                if is_folded(pair, side, &own[1]) {
                    return None;
                }
            } else {
                return None;
            }
        }
        let apex = [TEST, TRIAL].map(|side| part(side, [0, 1, 2], pair.shared - 1));
        Some(Self { apex: Apex::Shared(apex), offset: [0.0; 3], faces })
    }

    fn scalings(&self, pair: &NearPair) -> Scalings {
        Scalings { gap: length(self.offset), diameter: pair.diameter() }
    }

    /// About how many line integrals it takes. `nodes` is scratch space.
    pub fn cost<K: Kernel>(
        &self,
        integrand: &Integrand<K>,
        pair: &NearPair,
        nodes: &mut Vec<Node>,
    ) -> Result<usize> {
        let faces = self.faces.iter().filter(|face| face.share != 0.0).count();
        if !K::OSCILLATES && self.offset == [0.0; 3] {
            return Ok(faces);
        }
        nodes.clear();
        self.scalings(pair).add_rule(integrand, nodes)?;
        Ok(faces * nodes.len())
    }

    pub fn integrate<K: Kernel>(
        &self,
        integrand: &Integrand<K>,
        pair: &mut NearPair,
        totals: &mut [Mean<K>],
        work: &mut Workspace<K>,
    ) -> Result<()> {
        let scalings = self.scalings(pair);
        work.scalings.clear();
        scalings.add_rule(integrand, &mut work.scalings)?;
        self.list_apex_nodes(integrand.orders, &mut work.apex_nodes)?;
        work.means.clear();
        (0..totals.len()).try_for_each(|_| push(&mut work.means, [Value::zero(); 4]))?;
        // The faces' rules are the same for every scaling, unless their parts move or fade.
        let is_steady = scalings.gap == 0.0
            && scalings.diameter < integrand.reach()
            && work.scalings.len() <= MAX_LINE_NODES;
        if is_steady {
            self.plan_faces(integrand, pair, Shift::NONE, work)?;
        }
        for number in 0..work.scalings.len() {
            let Node { u: scaling, weight, .. } = work.scalings[number];
            let mut shrunk =
                Integrand { kernel: integrand.kernel.in_units_of(scaling), ..*integrand };
            if !is_steady {
                shrunk = shrunk.for_share(scalings.share(integrand, scaling));
                let offset = scaled(self.offset, 1.0 / scaling - 1.0);
                self.plan_faces(
                    &shrunk,
                    pair,
                    Shift { offset, nearest: scalings.gap / scaling },
                    work,
                )?;
            }
            if number == 0 || K::OSCILLATES || !is_steady {
                self.sum_faces(&shrunk, (pair, scalings.diameter), work)?;
            }
            let slp = weight * self.density(scaling) / scaling;
            for &Node { u, v, weight, .. } in &work.apex_nodes {
                let apex = match self.apex {
                    Apex::Point(apex) => apex,
                    Apex::Shared(parts) => parts.map(|part| part.barycentric(u, v)),
                };
                let (slp, derivative) = (slp * weight, slp * weight / scaling);
                let weights = [slp, derivative, derivative, derivative];
                Shrunk { apex, scaling, weights }.transfer(integrand, &work.means, totals);
            }
        }
        Ok(())
    }

    /// That of the pair's volume, along the scalings.
    fn density(&self, s: f64) -> f64 {
        match self.apex {
            Apex::Point(_) => 4.0 * s * s * s,
            Apex::Shared([Simplex { dimension: 1, .. }, _]) => 12.0 * s * s * (1.0 - s),
            Apex::Shared(_) => 12.0 * s * (1.0 - s) * (1.0 - s),
        }
    }

    fn list_apex_nodes(&self, orders: [usize; 2], nodes: &mut Vec<Node>) -> Result<()> {
        let degree = orders[TEST] + orders[TRIAL];
        nodes.clear();
        match self.apex {
            Apex::Point(_) => push(nodes, Node::ONLY),
            Apex::Shared([Simplex { dimension: 1, .. }, _]) => {
                add_panel([0.0, 1.0], degree / 2 + 1, nodes)
            }
            Apex::Shared(_) => Node::of_triangle(degree).try_for_each(|node| push(nodes, node)),
        }
    }

    /// A face with a small share needs few digits, unless it runs close by the other triangle.
    fn for_face<K: Kernel>(integrand: &Integrand<K>, pair: &NearPair, face: &Face) -> Integrand<K> {
        let [test, trial] = &pair.facets;
        let finest = test.width().min(trial.width()).min(1.0 / integrand.kernel.modulus());
        let excess = MAX_LOGARITHM * test.span.max(trial.span) / finest;
        integrand.for_share((face.share.abs() * excess).min(1.0))
    }

    fn plan_faces<K: Kernel>(
        &self,
        integrand: &Integrand<K>,
        pair: &NearPair,
        shift: Shift,
        work: &mut Workspace<K>,
    ) -> Result<()> {
        for (face, rule) in
            self.faces.iter().zip(&mut work.faces).filter(|(face, _)| face.share != 0.0)
        {
            rule.plan(
                &Self::for_face(integrand, pair, face),
                (pair, face),
                shift,
                &mut work.nodes,
            )?;
        }
        Ok(())
    }

    fn sum_faces<K: Kernel>(
        &self,
        integrand: &Integrand<K>,
        (pair, diameter): (&mut NearPair, f64),
        work: &mut Workspace<K>,
    ) -> Result<()> {
        work.means.fill([Value::zero(); 4]);
        for (face, rule) in self.faces.iter().zip(&work.faces).filter(|(face, _)| face.share != 0.0)
        {
            let own = &Self::for_face(integrand, pair, face);
            rule.add(own, (pair, diameter), face.share, &mut work.means, &mut work.potentials)?;
        }
        Ok(())
    }
}

/// Whether a pair with a shared edge nearly touches elsewhere: along this face of two `edges`, or
/// at this side's free vertex.
fn is_folded(pair: &NearPair, side: usize, edges: &Face) -> bool {
    let least = pair.facets[TEST].span.max(pair.facets[TRIAL].span) / MAX_EDGE_RATIO;
    let free = pair.views[1 - side][pair.corners[side][2]];
    let hovers = free.height.abs() < least && free.weights.iter().all(|&weight| weight >= 0.0);
    hovers || edges.edge_distance(pair) < least
}
