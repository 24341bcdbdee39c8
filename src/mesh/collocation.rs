//! A point and a unit normal for each unknown.
//!
//! An unknown may stand at several places, as on an element and its mirror image. Its point is its
//! node on the last of its elements that has area. Its normal is the mean of the normals of its
//! elements at that place, weighted by their angles there.

use std::f64::consts::PI;

use super::{Culprit, Fault, Mesh};
use crate::basis::lagrange::{node, node_weights};
use crate::error::{Error, Result, require};
use crate::geometry::{Point, cross, difference, dot, next, stretched};
use crate::kernel::Laplace;
use crate::number::{Exact, Real, filled};
use crate::options::Basis;

/// However thin an element, this much of its normal is believed.
const MAX_NORMAL_ERROR: f64 = 0.1;

/// What collocation needs of an element that has area.
#[derive(Clone, Copy)]
struct Face {
    normal: Point,
    /// How far its nodes may be from where they are meant to be.
    node_error: f64,
    /// How far that may turn its normal.
    normal_error: f64,
}

#[derive(Clone, Copy, Default)]
struct Place {
    point: Point,
    /// That of the element that gave the point; 0 while none with area has.
    node_error: f64,
    normal_sum: Point,
    normal_error: f64,
}

fn length(vector: Point) -> f64 {
    dot(vector, vector).sqrt()
}

/// Rounded once, so that it is within its own rounding of every element that it belongs on,
/// however much larger this one is.
fn node_point(vertices: &[Point; 3], weights: [f64; 3]) -> Point {
    let total = Exact::of(weights.iter().sum());
    [0, 1, 2].map(|axis| {
        (dot(weights.map(Exact::of), vertices.map(|vertex| Exact::of(vertex[axis]))) / total)
            .rounded()
    })
}

/// The angle that an element fills around one of its nodes, if that is on its rim.
fn angle_at(vertices: &[Point; 3], order: usize, shape: usize) -> f64 {
    match node(order, shape).iter().position(|&index| index == order) {
        Some(corner) if order > 0 => {
            let [a, b] = [next(corner, 3), next(next(corner, 3), 3)].map(|other| {
                let edge = difference(vertices[other], vertices[corner]);
                stretched(edge, 1.0 / length(edge))
            });
            length(cross(a, b)).atan2(dot(a, b))
        }
        _ => PI,
    }
}

/// Checks the elements. `None` stands for one that counts as zero.
fn faces(mesh: &Mesh) -> Result<Vec<Option<Face>>, Fault> {
    let mut faces = filled(None, mesh.elements.len())?;
    for (number, face) in faces.iter_mut().enumerate() {
        let element = mesh.admit_unknowns(number).and_then(|()| mesh.element(Laplace, number));
        *face = element.map_err(Culprit::Element(number).blame())?.map(|element| {
            let node_error = element.rounding().max(mesh.options.on_surface_distance);
            let normal_error = (node_error / element.width()).min(MAX_NORMAL_ERROR);
            Face { normal: element.normal(), node_error, normal_error }
        });
    }
    Ok(faces)
}

/// A node inside an element cannot be another's too.
fn refuse_shared_unknowns(mesh: &Mesh) -> Result<(), Fault> {
    let mut taken = filled(false, mesh.unknowns())?;
    for element in 0..mesh.elements.len() {
        for shape in 0..mesh.shapes() {
            let shared = std::mem::replace(&mut taken[mesh.unknown(element, shape)?], true);
            require(!shared, Error::BadOption).map_err(Culprit::Element(element).blame())?;
        }
    }
    Ok(())
}

impl Place {
    /// Takes in one element's node. The elements come last to first.
    fn add(&mut self, point: Point, face: Face, angle: f64) {
        if self.node_error == 0.0 {
            (self.point, self.node_error) = (point, face.node_error);
        }
        if length(difference(point, self.point)) <= self.node_error.max(face.node_error) {
            self.normal_sum = difference(self.normal_sum, stretched(face.normal, -angle));
            self.normal_error += face.normal_error * angle;
        }
    }

    /// Zero where the normals cancel, as on the rim of a two-sided fin.
    fn normal(&self) -> Point {
        let size = length(self.normal_sum);
        if size > self.normal_error { stretched(self.normal_sum, 1.0 / size) } else { [0.0; 3] }
    }
}

/// An empty output is not wanted.
pub fn collocation(mesh: &Mesh, points: &mut [Point], normals: &mut [Point]) -> Result<(), Fault> {
    mesh.options.validate()?;
    let shifted = mesh.options.basis == Basis::Shifted;
    require(shifted || mesh.options.basis == Basis::Lagrange, Error::BadOption)?;
    let faces = faces(mesh)?;
    if shifted && mesh.map.is_some() {
        refuse_shared_unknowns(mesh)?;
    }
    let mut places = filled(Place::default(), mesh.unknowns())?;
    for (element, face) in faces.iter().enumerate().rev() {
        let vertices = mesh.vertices(element)?;
        for shape in (0..mesh.shapes()).rev() {
            let place = &mut places[mesh.unknown(element, shape)?];
            let point = node_point(&vertices, node_weights(mesh.order, shape, shifted));
            match *face {
                Some(face) => place.add(point, face, angle_at(&vertices, mesh.order, shape)),
                None if place.node_error == 0.0 => place.point = point,
                None => {}
            }
        }
    }
    points.iter_mut().zip(&places).for_each(|(point, place)| *point = place.point);
    normals.iter_mut().zip(&places).for_each(|(normal, place)| *normal = place.normal());
    Ok(())
}
