//! Curved triangles and quadrilaterals as the elements of a mesh. Those of three nodes are flat.

use std::f64::consts::PI;

use super::nearest::Nearest;
use super::padded::Padded;
use super::polynomial::Uv;
use super::reference::{Domain, Lattice, clearance};
use super::shapes::Shapes;
use super::source::{CurvedSource, GAIN, on_surface_margin};
use super::surface::{Surface, precise_position};
use crate::distant::{DistantElement, ShapeTables};
use crate::element::{Contact, Feature, Kind, NodeNormal, Source};
use crate::error::Result;
use crate::flat::Panels;
use crate::geometry::{Point, cross, dot, length, minus2, next, scaled};
use crate::kernel::Kernel;
use crate::number::{DoubleDouble, Real};
use crate::options::{Basis, Options};

/// Where the Jacobian vanishes, the normal is that of a spot this much nearer to the centre.
const NUDGE: f64 = 1e-7;

pub struct CurvedElements {
    /// Of the elements that have the most. A triangle among quadrilaterals has fewer.
    shape_count: usize,
    flat: Panels,
    /// Only the basis, the on-surface distance and the vector path are used.
    options: Options,
}

impl CurvedElements {
    pub fn new(shape_count: usize, options: Options) -> Result<Self> {
        let on_triangles = Lattice::of_element(3)?.of_shapes_in_mesh(shape_count)?;
        Shapes::new(on_triangles, options.basis)?;
        Ok(Self { shape_count, flat: Panels::new(on_triangles.order, options)?, options })
    }

    fn shapes(&self, node_count: usize) -> Result<Shapes> {
        Shapes::new(
            Lattice::of_element(node_count)?.of_shapes_in_mesh(self.shape_count)?,
            self.options.basis,
        )
    }

    fn surface<'a>(&self, geometry: &'a [Point]) -> Result<Surface<'a>> {
        self.shapes(geometry.len())?;
        Surface::new(geometry, self.options.vector_path)
    }

    fn normal_at(&self, surface: &Surface, spot: Uv) -> NodeNormal {
        let (corners, centre) = (surface.domain().corners(), surface.domain().centre());
        let position_error = surface.scale.rounding.max(self.options.on_surface_distance);
        let direction_error = position_error / (surface.width * surface.scale.unit());
        let (jet, mut normal) = surface.patch.with_normal_at(spot);
        let angle = if length(normal) <= direction_error.min(0.01) * surface.size * surface.width {
            normal = surface
                .patch
                .with_normal_at([0, 1].map(|i| spot[i] + NUDGE * (centre[i] - spot[i])))
                .1;
            0.5 * PI
        } else if let Some(i) = corners.iter().position(|&corner| corner == spot) {
            let others = [i + 1, i + corners.len() - 1].map(|i| corners[i % corners.len()]);
            let [a, b] = others.map(|other| jet.along(minus2(other, spot)));
            length(cross(a, b)).atan2(dot(a, b))
        } else {
            PI
        };
        let direction = if length(normal) > 0.0 {
            scaled(normal, 1.0 / length(normal))
        } else {
            surface.facing.axis
        };
        NodeNormal { direction, angle, position_error, direction_error }
    }
}

fn feature_at(geometry: &[Point], domain: Domain, spot: Uv) -> Feature {
    let corners = domain.corners();
    if let Some(corner) = corners.iter().position(|&corner| corner == spot) {
        return Feature::Corner(geometry[corner]);
    }
    match domain.sides().position(|side| clearance(spot, side) == 0.0) {
        Some(side) => Feature::Edge([geometry[side], geometry[next(side, corners.len())]]),
        None => Feature::Face,
    }
}

impl Kind for CurvedElements {
    fn is_curved(&self) -> bool {
        true
    }

    fn order(&self) -> usize {
        self.flat.order()
    }

    fn shape_count(&self) -> usize {
        self.shape_count
    }

    fn own_shape_count(&self, node_count: usize) -> usize {
        self.shapes(node_count).map_or(self.shape_count, |shapes| shapes.count())
    }

    fn gain(&self) -> Option<f64> {
        Some(GAIN)
    }

    fn squared_size(&self, geometry: &[Point]) -> Result<f64> {
        if geometry.len() == 3 {
            return self.flat.squared_size(geometry);
        }
        self.surface(geometry).map(|surface| (surface.size * surface.scale.unit()).powi(2))
    }

    fn with_source<K: Kernel, R>(
        &self,
        geometry: &[Point],
        kernel: K,
        options: &Options,
        work: impl FnOnce(&mut dyn Source<K::Entry>) -> R,
    ) -> Result<R> {
        let shapes = self.shapes(geometry.len())?;
        let padded = |source: &mut dyn Source<K::Entry>| {
            work(&mut Padded { source, own: shapes.count(), stride: self.shape_count })
        };
        if geometry.len() == 3 {
            return self.flat.with_source(geometry, kernel, options, padded);
        }
        Ok(padded(&mut CurvedSource::new(&self.surface(geometry)?, shapes, kernel, options)?))
    }

    fn shape_tables(&self) -> Result<Option<ShapeTables>> {
        Ok(None)
    }

    fn distant(&self, _: &[Point]) -> DistantElement {
        DistantElement::NEVER
    }

    fn contact(
        &self,
        geometry: &[Point],
        position: Point,
        slide: f64,
        options: &Options,
    ) -> Result<Option<Contact>> {
        if geometry.len() == 3 {
            return self.flat.contact(geometry, position, slide, options);
        }
        let surface = &self.surface(geometry)?;
        let (margin, unit) = (on_surface_margin(surface, options), surface.scale.unit());
        Ok(Nearest::within_shared_distance(surface, position, margin).map(|nearest| {
            let spot = nearest.settled(surface, position.map(Real::of), slide / unit);
            Contact {
                distance: nearest.distance * unit,
                margin: margin * unit,
                feature: feature_at(geometry, surface.domain(), spot),
                spot: Some(precise_position(geometry, surface.lattice, spot.map(DoubleDouble::of))),
            }
        }))
    }

    fn centred(&self, _: &[Point], position: Point, _: &Options) -> Point {
        position
    }

    fn shares_nodes(&self) -> Result<bool> {
        Ok(self.options.basis == Basis::Lagrange)
    }

    fn node_point(&self, geometry: &[Point], shape: usize) -> Point {
        match (Lattice::of_element(geometry.len()), self.shapes(geometry.len())) {
            (Ok(lattice), Ok(shapes)) if geometry.len() > 3 => {
                precise_position(geometry, lattice, shapes.node(shape).map(DoubleDouble::of))
                    .map(Real::rounded)
            }
            _ => self.flat.node_point(geometry, shape),
        }
    }

    fn node_normals(&self, geometry: &[Point], normals: &mut [NodeNormal]) -> Result<()> {
        let shapes = self.shapes(geometry.len())?;
        let normals = &mut normals[..shapes.count()];
        if geometry.len() == 3 {
            return self.flat.node_normals(geometry, normals);
        }
        let surface = &self.surface(geometry)?;
        for (shape, normal) in normals.iter_mut().enumerate() {
            *normal = self.normal_at(surface, shapes.node(shape));
        }
        Ok(())
    }
}
