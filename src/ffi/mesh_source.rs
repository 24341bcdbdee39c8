//! The mesh of a call: the caller's arrays, or the handle of a prepared mesh.

use super::arrays::{self, RawArray, count, input};
use super::culprit::guard_with_culprit;
use super::elements::Elements;
use super::options::{USUAL_OUTPUTS, basis, ripe_options};
use crate::basis::checked_order;
use crate::curved::CurvedElements;
use crate::element::{Kind, MAX_GEOMETRY_NODES};
use crate::error::{Error, Result, require};
use crate::flat::Panels;
use crate::mesh::{Connectivity, Map, Mesh, Mirrors, PreparedMesh, Refusal};
use crate::number::push;

pub enum MeshSource {
    Arrays(MeshArrays),
    Handle(i64),
}

#[derive(Clone, Copy)]
pub struct RawConnectivity {
    pub n_nodes: i32,
    /// Its count is that of the elements.
    pub elements: RawArray<i32>,
    pub width: i32,
}

/// The elements of a mesh, by their shape functions.
#[derive(Clone, Copy)]
pub enum RawKind {
    Flat { order: i32 },
    Curved { n_shapes: i32 },
}

#[derive(Clone, Copy)]
pub struct MeshArrays {
    pub nodes: *const f64,
    pub connectivity: RawConnectivity,
    pub kind: RawKind,
    /// Its count is that of the unknowns.
    pub map: RawArray<i32>,
}

pub const NO_MAP: RawArray<i32> = RawArray::new(0, std::ptr::null());

type Prepared = PreparedMesh<Elements>;

impl RawConnectivity {
    pub unsafe fn read<'a>(self, index_base: i32, is_curved: bool) -> Result<Connectivity<'a>> {
        let (width, widest) = (count(self.width)?, if is_curved { MAX_GEOMETRY_NODES } else { 4 });
        require((3..=widest).contains(&width), Error::BadSize)?;
        let indices =
            input(self.elements.start, count(self.elements.count)?.saturating_mul(width))?;
        Ok(Connectivity { indices, width, is_curved, index_base, node_count: count(self.n_nodes)? })
    }
}

impl MeshArrays {
    unsafe fn kind(&self, given: &ripe_options) -> Result<Elements> {
        match self.kind {
            RawKind::Flat { order } => {
                Panels::new(checked_order(order)?, given.for_element()?).map(Elements::Flat)
            }
            RawKind::Curved { n_shapes } => {
                CurvedElements::new(count(n_shapes)?, given.for_element()?).map(Elements::Curved)
            }
        }
    }

    unsafe fn read<'a>(
        &self,
        kind: &'a Elements,
        given: &ripe_options,
    ) -> Result<Mesh<'a, Elements>> {
        let connectivity = self.connectivity.read(given.index_base, kind.is_curved())?;
        let map_len = connectivity.element_count().saturating_mul(kind.shape_count());
        let map = match count(self.map.count)? {
            0 => None,
            count => {
                Some(Map { unknowns: input(self.map.start, map_len)?, count, has_gaps: false })
            }
        };
        Ok(Mesh {
            kind,
            nodes: input(self.nodes, connectivity.node_count)?,
            connectivity,
            map,
            mirrors: &Mirrors::NONE,
            allow_degenerate: given.allow_degenerate == 1,
            options: given.for_element()?,
            precomputed: None,
        })
    }

    /// A whole call that makes a handle.
    pub unsafe fn create(
        self,
        mirrors: RawArray<f64>,
        options: *const ripe_options,
        mesh: *mut i64,
        culprit: *mut i32,
    ) -> i32 {
        guard_with_culprit((options, USUAL_OUTPUTS), culprit, |given, _| {
            arrays::check(mesh, 1)?;
            mesh.write(self.prepare(mirrors, given)?);
            Ok(())
        })
    }

    /// Returns the handle of a prepared copy.
    unsafe fn prepare(&self, mirrors: RawArray<f64>, given: &ripe_options) -> Result<i64, Refusal> {
        let (kind, mirrors) = (self.kind(given)?, &Mirrors::new(mirrors.read()?)?);
        let mesh = Mesh { mirrors, ..self.read(&kind, given)? };
        // A box would abort if memory ran out.
        let mut boxed = Vec::new();
        boxed.try_reserve_exact(1).or(Err(Error::OutOfMemory))?;
        push(&mut boxed, Prepared::new(&mesh, self.kind(given)?)?)?;
        Ok(Box::into_raw(boxed.into_boxed_slice()).expose_provenance() as i64)
    }
}

fn address(handle: i64) -> Result<*mut Prepared> {
    let address = std::ptr::with_exposed_provenance_mut(handle as usize);
    arrays::check(address, 1).and(Ok(address))
}

pub unsafe fn prepared<'a>(handle: i64) -> Result<&'a Prepared> {
    Ok(&*address(handle)?)
}

pub unsafe fn free(handle: i64) -> Result<()> {
    drop(Box::from_raw(std::ptr::slice_from_raw_parts_mut(address(handle)?, 1)));
    Ok(())
}

impl MeshSource {
    /// Sets `given.index_base` to the mesh's. `room` keeps what the mesh borrows.
    #[inline]
    pub unsafe fn read<'a>(
        &self,
        given: &mut ripe_options,
        room: &'a mut Option<Elements>,
    ) -> Result<Mesh<'a, Elements>> {
        let prepared = match *self {
            Self::Arrays(arrays) => return arrays.read(room.insert(arrays.kind(given)?), given),
            Self::Handle(handle) => prepared(handle)?,
        };
        // These belong to the mesh. A call may repeat them or leave them zero.
        let (own, distance) = (&prepared.options, given.on_surface_distance);
        require(distance.is_finite(), Error::NotFinite)?;
        let agrees = (given.basis == 0 || basis(given.basis)? == own.basis)
            && (distance == 0.0 || distance == own.on_surface_distance)
            && given.index_base <= prepared.index_base
            && given.allow_degenerate <= i32::from(prepared.allow_degenerate);
        require(agrees, Error::BadOption)?;
        given.index_base = prepared.index_base;
        Ok(prepared.mesh(given.for_element()?))
    }
}
