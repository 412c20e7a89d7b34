//! Many independent sums of affine classes, which share their inversions. Public data only.
//!
//! A sum takes 26 products, against 45 for the chord in weighted coordinates. Classes stay in a
//! pool, and callers pass [`Handle`]s to them. Equal and opposite operands are dealt with on the
//! way. The other special sums are set aside, and then fill the lanes of the complete law, so
//! whoever picks the operands cannot make one slow lane hold up seven.

use alloc::vec::Vec;
use core::array::from_fn;

use super::handle::{Handle, Term};
use super::jobs::{Job, operands, pair_up};
use super::twice::Twice;
use crate::field::{Branchless, FixedField, Ring};
use crate::jacobian::affine::{Affine, Pair, Second, Slope, compose, diagonal, minus, plus};
use crate::jacobian::{Coordinates, CoordinatesOver, Lanes, Law, Mumford, MumfordOver};

/// Vectors that share an inversion. More would leave the cache.
const SHARE: usize = 96;

/// A vector of sums that waits for its inverse.
#[derive(Clone, Copy)]
struct Pending<E> {
    /// The fields of the first [`Pair`], of the [`Second`] and of the [`Slope`], in their order.
    first: [E; 4],
    second: [E; 3],
    slope: [E; 3],
    /// What is to be inverted, with one in the lanes that have no usual sum.
    denominator: E,
    /// The product of the denominators before.
    earlier: E,
    opposite: u8,
    unusual: u8,
}

pub(super) struct Pool<'a, F: FixedField, R: Lanes<F, N>, const N: usize> {
    field: &'a F,
    pub(super) law: Law<'a, R>,
    affine: Affine<'a, R>,
    records: Vec<R::Record>,
    pending: Vec<Pending<R::Element>>,
}

impl<'a, F: FixedField, R: Lanes<F, N>, const N: usize> Pool<'a, F, R, N> {
    /// An empty pool on the curve with the coefficients `f`, with room for `capacity` classes.
    pub(super) fn new(
        law: &Law<'a, F>,
        f: &[F::Element; 5],
        lanes: &'a R,
        capacity: usize,
    ) -> Self {
        let [f2, f3, f4] = [2, 3, 4].map(|i| lanes.bind(lanes.broadcast(f[i])));
        let f4 = (!law.ring.is_zero_vartime(&f[4])).then_some(f4);
        Self {
            field: law.ring,
            law: lanes.spread(law),
            affine: Affine { ring: lanes, f2, f3, f4 },
            records: Vec::with_capacity(capacity),
            pending: Vec::new(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.records.len()
    }

    /// Takes in classes, and returns their handles.
    pub(super) fn insert(
        &mut self,
        classes: impl Iterator<Item = Coordinates<F::Element>>,
    ) -> Vec<Handle> {
        let (lanes, mut classes, mut handles) = (self.law.ring, classes.peekable(), Vec::new());
        while classes.peek().is_some() {
            let share: Vec<_> = classes.by_ref().take(SHARE * N).collect();
            let vectors = share.chunks(N).map(|classes| lanes.gather(classes)).collect();
            handles.extend_from_slice(&self.insert_vectors(vectors)[..share.len()]);
        }
        handles
    }

    fn insert_vectors(&mut self, mut vectors: Vec<CoordinatesOver<R>>) -> Vec<Handle> {
        let (lanes, mut handles) = (self.law.ring, Vec::with_capacity(N * vectors.len()));
        let mut scratch: Vec<_> = vectors.iter().map(|vector| vector.z).collect();
        lanes.make_affine(self.field, &mut vectors, &mut scratch);
        for Coordinates { pair, .. } in &vectors {
            let [points, identities] = [pair.is_point, pair.is_identity].map(|m| lanes.bits_of(m));
            handles.extend((0..N).map(|lane| {
                let handle = Handle::new(self.len() + lane).point_if(points >> lane & 1);
                if identities >> lane & 1 == 1 { Handle::IDENTITY } else { handle }
            }));
            self.records.extend(lanes.kernel(
                #[inline(always)]
                || lanes.store(&[pair.u1, pair.u0, pair.v1, pair.v0]),
            ));
        }
        handles
    }

    /// Forgets the classes from index `start` on, but for those of `terms`.
    pub(super) fn truncate_keeping(&mut self, start: usize, terms: &mut [Term]) {
        let kept: Vec<_> = terms.iter().map(|term| self.records[term.class.index()]).collect();
        self.records.truncate(start);
        self.records.extend(kept);
        for (index, Term { class, .. }) in (start..).zip(terms) {
            *class = class.moved_to(index);
        }
    }

    /// The class of each handle in its lane. The pool must not be empty.
    pub(super) fn get(&self, handles: [Handle; N]) -> MumfordOver<R> {
        self.law.ring.kernel(
            #[inline(always)]
            || self.load(handles),
        )
    }

    #[inline(always)]
    fn load(&self, handles: [Handle; N]) -> MumfordOver<R> {
        let lanes = self.law.ring;
        let [u1, u0, v1, v0] = lanes.load(&from_fn(|lane| &self.records[handles[lane].index()]));
        let flag = |flag| lanes.mask_where(|lane| handles[lane].flag(flag));
        let (is_point, is_identity) = (flag(Handle::IS_POINT), flag(Handle::IS_IDENTITY));
        let (pair, negated) =
            (Mumford { u1, u0, v1, v0, is_point, is_identity }, flag(Handle::NEGATED));
        if lanes.bits_of(negated) == 0 { pair } else { pair.negate_if(lanes, negated) }
    }

    /// Replaces each run of terms with one key by their sum, or by nothing if that is the identity.
    /// No term may be the identity.
    pub(super) fn merge(&mut self, terms: &mut Vec<Term>) {
        let mut jobs = Vec::with_capacity(terms.len() / 2);
        loop {
            pair_up(terms, &mut jobs);
            let count = jobs.len();
            if count == 0 {
                return;
            }
            let (mut unusual, mut has_identity) = (Vec::new(), false);
            let share = count.div_ceil(count.div_ceil(SHARE * N)).next_multiple_of(2 * N);
            for jobs in jobs.chunks(share) {
                has_identity |= self.add_usual(jobs, terms, &mut unusual);
            }
            unusual.chunks(SHARE * N).for_each(|jobs| self.add_completely(jobs, terms));
            if has_identity {
                terms.retain(|term| term.class != Handle::IDENTITY);
            }
        }
    }

    /// Does the jobs that have a usual sum or none, and adds the others to `unusual`. It returns
    /// whether any sum was not usual.
    fn add_usual(&mut self, jobs: &[Job], terms: &mut [Term], unusual: &mut Vec<Job>) -> bool {
        let (lanes, mut all) = (self.law.ring, core::mem::take(&mut self.pending));
        let (count, start) = (jobs.len().div_ceil(N), self.len());
        let product = lanes.kernel(
            #[inline(always)]
            || {
                let (zero, mut product) = (lanes.zero(), lanes.one());
                if all.len() < count {
                    let (first, second, slope) = ([zero; 4], [zero; 3], [zero; 3]);
                    all.resize(
                        count,
                        Pending {
                            first,
                            second,
                            slope,
                            denominator: zero,
                            earlier: zero,
                            opposite: 0,
                            unusual: 0,
                        },
                    );
                }
                for (jobs, pending) in jobs.chunks(N).zip(&mut all).rev() {
                    self.begin(jobs, pending);
                    pending.earlier = product;
                    product = lanes.mul(&product, &pending.denominator);
                }
                product
            },
        );
        self.finish(&all[..count], lanes.invert_lanes(self.field, &product));
        for (index, job) in (start..).zip(jobs) {
            terms[job.place as usize].class = Handle::new(index).negate_if(job.sign());
        }
        let mut is_special = false;
        for (jobs, pending) in jobs.chunks(N).zip(&all).filter(|(_, pending)| pending.unusual != 0)
        {
            is_special = true;
            for (lane, job) in jobs.iter().enumerate() {
                if pending.opposite >> lane & 1 == 1 {
                    terms[job.place as usize].class = Handle::IDENTITY;
                } else if pending.unusual >> lane & 1 == 1 {
                    unusual.push(*job);
                }
            }
        }
        self.pending = all;
        is_special
    }

    /// The slopes of at most `N` jobs: of the chord, or of the tangent where the operands are equal.
    #[inline(always)]
    fn begin(&self, jobs: &[Job], pending: &mut Pending<R::Element>) {
        let lanes = self.law.ring;
        let (a, b) = (self.load(operands(jobs, 0)), self.load(operands(jobs, 1)));
        pending.first = [a.u0, a.u1, a.v0, a.v1];
        let (first, Pair { u, v }) = (bind(lanes, &a), bind(lanes, &b));
        let (mut rise, mut run) = (minus(&v, &first.v), minus(&first.u, &u));
        let second = self.affine.second(&first, &u, &run);
        pending.second = [second.gap.get(), second.diagonal.get(), second.trace.get()];
        let (mut of_run, has_point) = (second.diagonal, a.is_point | b.is_point);
        let mut opposite = run[1].zero_mask();
        if lanes.bits_of(opposite) != 0 {
            let same_degree = !has_point | (a.is_point & b.is_point);
            let same_u = opposite & run[0].zero_mask() & same_degree;
            let (k, v_sum) = (self.affine.cofactor_modulo(&first, &u), plus(&first.v, &v));
            opposite = same_u & v_sum[0].zero_mask() & v_sum[1].zero_mask();
            rise = [rise[0].unless(same_u, k[0]), rise[1].unless(same_u, k[1])];
            run = [run[0].unless(same_u, v_sum[0]), run[1].unless(same_u, v_sum[1])];
            of_run = diagonal(&run, &u);
        }
        let Slope { numerator: [s0, s1], denominator: r } =
            self.affine.divide(&rise, (&run, &of_run), &u);
        let denominator = r * s1;
        let unusual = denominator.zero_mask() | has_point;
        pending.slope = [s0.get(), s1.get(), r.get()];
        pending.denominator = denominator.unless(unusual, lanes.bind(lanes.one())).get();
        (pending.opposite, pending.unusual) = (lanes.bits_of(opposite), lanes.bits_of(unusual));
    }

    /// Appends the sums to the pool, two vectors at a time, given the inverse of all denominators.
    fn finish(&mut self, pending: &[Pending<R::Element>], mut inverse: R::Element) {
        let (lanes, twice) = (self.law.ring, &Twice(self.law.ring));
        lanes.kernel(
            #[inline(always)]
            || {
                for pending in pending.chunks(2) {
                    let (a, b) = (&pending[0], &pending[pending.len() - 1]);
                    let next = lanes.mul(&inverse, &a.denominator);
                    let own = [lanes.mul(&inverse, &a.earlier), lanes.mul(&next, &b.earlier)];
                    inverse = lanes.mul(&next, &b.denominator);
                    macro_rules! both {
                        ($part:ident[$i:literal]) => {
                            twice.bind([a.$part[$i], b.$part[$i]])
                        };
                    }
                    let Pair { u: [u0, u1], v: [v0, v1] } = compose(
                        twice,
                        &Pair {
                            u: [both!(first[0]), both!(first[1])],
                            v: [both!(first[2]), both!(first[3])],
                        },
                        &Second {
                            gap: both!(second[0]),
                            diagonal: both!(second[1]),
                            trace: both!(second[2]),
                        },
                        &Slope {
                            numerator: [both!(slope[0]), both!(slope[1])],
                            denominator: both!(slope[2]),
                        },
                        &twice.bind(own),
                    );
                    let [u1, u0, v1, v0] = [u1.get(), u0.get(), v1.get(), v0.get()];
                    for i in 0..2 {
                        self.records.extend_from_slice(&lanes.store(&[u1[i], u0[i], v1[i], v0[i]]));
                    }
                }
            },
        );
    }

    fn add_completely(&mut self, jobs: &[Job], terms: &mut [Term]) {
        let one = self.law.ring.broadcast(self.field.one());
        let sums = jobs.chunks(N).map(|jobs| {
            let first = Coordinates { pair: self.get(operands(jobs, 0)), z: one, w: one };
            self.law.add_mixed(&first, &self.get(operands(jobs, 1)))
        });
        for (job, sum) in jobs.iter().zip(self.insert_vectors(sums.collect())) {
            terms[job.place as usize].class =
                if sum == Handle::IDENTITY { sum } else { sum.negate_if(job.sign()) };
        }
    }
}

#[inline(always)]
fn bind<'a, R: Branchless>(ring: &'a R, pair: &MumfordOver<R>) -> Pair<'a, R> {
    Pair {
        u: [ring.bind(pair.u0), ring.bind(pair.u1)],
        v: [ring.bind(pair.v0), ring.bind(pair.v1)],
    }
}
