//! Flat triangles as the elements of a mesh.

use std::f64::consts::PI;

use super::precise_frame::PreciseFrame;
use super::source::{shared_change, with_source};
use crate::basis::lagrange::{node, node_weights};
use crate::basis::{BasisChange, shape_count};
use crate::element::{Kind, NodeNormal, PointSource};
use crate::error::{Error, Result};
use crate::geometry::{
    Outline, Panel, Point, Triangle, cross, difference, dot, length, next, scaled,
};
use crate::kernel::Kernel;
use crate::number::{DoubleDouble, Portable, Real};
use crate::options::{Basis, Options};

pub struct Triangles {
    order: usize,
    options: Options,
    change: Option<BasisChange>,
}

impl Triangles {
    pub fn new(order: usize, options: Options) -> Result<Self> {
        Ok(Self { order, options, change: shared_change(options.basis, order)? })
    }

    #[inline(always)]
    fn panel(&self, geometry: &[Point]) -> Result<Panel<Triangle>> {
        Triangle::panel::<Portable>(
            &[geometry[0], geometry[1], geometry[2]],
            self.options.on_surface_distance,
        )
    }

    /// See [`NodeNormal::angle`].
    fn angle_at(&self, vertices: &[Point], shape: usize) -> f64 {
        match node(self.order, shape).iter().position(|&index| index == self.order) {
            Some(corner) if self.order > 0 => {
                let [a, b] = [next(corner, 3), next(next(corner, 3), 3)].map(|other| {
                    let edge = difference(vertices[other], vertices[corner]);
                    scaled(edge, 1.0 / length(edge))
                });
                length(cross(a, b)).atan2(dot(a, b))
            }
            _ => PI,
        }
    }
}

impl Kind for Triangles {
    fn node_count(&self) -> usize {
        3
    }

    fn shape_count(&self) -> usize {
        shape_count(self.order)
    }

    fn with_source<K: Kernel, R>(
        &self,
        geometry: &[Point],
        kernel: K,
        work: impl FnOnce(&mut PointSource<K::Entry>) -> R,
    ) -> Result<R> {
        let Self { order, options, change } = self;
        with_source(&mut self.panel(geometry)?, kernel, *order, options, change.as_ref(), work)
    }

    fn shares_nodes(&self) -> Result<bool> {
        match self.options.basis {
            Basis::Lagrange => Ok(true),
            Basis::Shifted => Ok(false),
            _ => Err(Error::BadOption),
        }
    }

    /// Rounded once, so that it is within its own rounding of every element that it belongs on,
    /// however much larger this one is.
    fn node_point(&self, geometry: &[Point], shape: usize) -> Point {
        let weights = node_weights(self.order, shape, self.options.basis == Basis::Shifted);
        let total = DoubleDouble::<f64>::of(weights.iter().sum());
        [0, 1, 2].map(|axis| {
            let coordinates = [0, 1, 2].map(|vertex| DoubleDouble::of(geometry[vertex][axis]));
            (dot(weights.map(DoubleDouble::of), coordinates) / total).rounded()
        })
    }

    fn node_normals(&self, geometry: &[Point], normals: &mut [NodeNormal]) -> Result<()> {
        let mut panel = self.panel(geometry)?;
        PreciseFrame::unbuilt().refine(&mut panel, self.options.vector_path)?;
        let scale = panel.outline.scale();
        let position_error = scale.rounding.max(self.options.on_surface_distance);
        let direction_error = position_error / (panel.frame.width * scale.unit());
        for (shape, normal) in normals.iter_mut().enumerate() {
            let (direction, angle) = (panel.frame.axes[2], self.angle_at(geometry, shape));
            *normal = NodeNormal { direction, angle, position_error, direction_error };
        }
        Ok(())
    }
}
