//! Many independent sums of affine classes, which share their inversions. Public data only.
//!
//! A sum takes 26 products, against 45 for the chord in weighted coordinates. Classes stay in a
//! pool, and callers pass [`Handle`]s to them. Equal and opposite operands are dealt with on the
//! way. The other special sums are set aside, and then fill the lanes of the complete law, so
//! whoever picks the operands cannot make one slow lane hold up seven.

use alloc::vec::Vec;
use core::array::from_fn;

use super::handle::{Handle, Term};
use crate::field::{Branchless, FixedField, Ring, Value};
use crate::jacobian::affine::{Affine, Pair, Second, Slope, diagonal, minus, plus};
use crate::jacobian::{Coordinates, CoordinatesOver, Lanes, Law, Mumford, MumfordOver};

/// Vectors that share an inversion. More would leave the cache.
const SHARE: usize = 96;

/// Two classes, neither the identity, and the index of the term that takes their sum.
#[derive(Clone, Copy)]
struct Job {
    operands: [Handle; 2],
    place: u32,
}

impl Job {
    /// The sign of the first operand. It goes to the sum, which spares one negation.
    #[inline(always)]
    fn sign(&self) -> u8 {
        self.operands[0].flag(Handle::NEGATED)
    }
}

/// A vector of sums that waits for its inverse.
struct Pending<'a, R: Ring> {
    first: Pair<'a, R>,
    second: Second<'a, R>,
    slope: Slope<'a, R>,
    /// What is to be inverted, with one in the lanes that have no usual sum.
    denominator: Value<'a, R>,
    /// The product of the denominators before.
    earlier: Value<'a, R>,
    opposite: u8,
    unusual: u8,
}

pub(super) struct Pool<'a, F: FixedField, R: Lanes<F, N>, const N: usize> {
    field: &'a F,
    pub(super) law: Law<'a, R>,
    affine: Affine<'a, R>,
    records: Vec<R::Record>,
    pending: Vec<Pending<'a, R>>,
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
            pending: Vec::with_capacity(SHARE.min(capacity / N)),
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
        let mut jobs =
            alloc::vec![Job { operands: [Handle::IDENTITY; 2], place: 0 }; terms.len() / 2 + 1];
        loop {
            // Where the runs end is unpredictable, so each term is written as if it had a partner.
            let (mut next, mut kept, mut count) = (0, 0, 0);
            while let [term, second, ..] = terms[next..] {
                jobs[count] = Job { operands: [term.class, second.class], place: kept as u32 };
                terms[kept] = term;
                let is_paired = usize::from(term.key == second.key);
                (next, kept, count) = (next + 1 + is_paired, kept + 1, count + is_paired);
            }
            terms.drain(kept..next);
            if count == 0 {
                return;
            }
            let mut unusual = Vec::new();
            let share = count.div_ceil(count.div_ceil(SHARE * N)).next_multiple_of(N);
            jobs[..count].chunks(share).for_each(|jobs| self.add_usual(jobs, terms, &mut unusual));
            unusual.chunks(SHARE * N).for_each(|jobs| self.add_completely(jobs, terms));
            terms.retain(|term| term.class != Handle::IDENTITY);
        }
    }

    /// Does the jobs that have a usual sum or none, and adds the others to `unusual`.
    fn add_usual(&mut self, jobs: &[Job], terms: &mut [Term], unusual: &mut Vec<Job>) {
        let lanes = self.law.ring;
        let product = lanes.kernel(
            #[inline(always)]
            || {
                let mut product = lanes.bind(lanes.one());
                for jobs in jobs.chunks(N).rev() {
                    let pending = self.begin(jobs, product);
                    product = product * pending.denominator;
                    self.pending.push(pending);
                }
                product.get()
            },
        );
        let mut inverse = lanes.bind(lanes.invert_lanes(self.field, &product));
        lanes.kernel(
            #[inline(always)]
            || {
                for (jobs, pending) in jobs.chunks(N).zip(self.pending.iter().rev()) {
                    let Pending { first, second, slope, .. } = pending;
                    let own = inverse * pending.earlier;
                    inverse = inverse * pending.denominator;
                    let Pair { u: [u0, u1], v: [v0, v1] } =
                        self.affine.compose(first, second, slope, &own);
                    for (lane, job) in jobs.iter().enumerate() {
                        let class = &mut terms[job.place as usize].class;
                        *class = Handle::new(self.records.len() + lane).negate_if(job.sign());
                        if pending.opposite >> lane & 1 == 1 {
                            *class = Handle::IDENTITY;
                        } else if pending.unusual >> lane & 1 == 1 {
                            unusual.push(*job);
                        }
                    }
                    self.records.extend_from_slice(&lanes.store(&[
                        u1.get(),
                        u0.get(),
                        v1.get(),
                        v0.get(),
                    ]));
                }
            },
        );
        self.pending.clear();
    }

    /// The slopes of at most `N` jobs: of the chord, or of the tangent where the operands are equal.
    #[inline(always)]
    fn begin(&self, jobs: &[Job], earlier: Value<'a, R>) -> Pending<'a, R> {
        let lanes = self.law.ring;
        let (a, b) = (self.load(operands(jobs, 0)), self.load(operands(jobs, 1)));
        let (first, Pair { u, v }) = (bind(lanes, &a), bind(lanes, &b));
        let (mut rise, mut run) = (minus(&v, &first.v), minus(&first.u, &u));
        let second = self.affine.second(&first, &u, &run);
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
        let slope = self.affine.divide(&rise, (&run, &of_run), &u);
        let denominator = slope.denominator * slope.numerator[1];
        let unusual = denominator.zero_mask() | has_point;
        Pending {
            first,
            second,
            slope,
            denominator: denominator.unless(unusual, lanes.bind(lanes.one())),
            earlier,
            opposite: lanes.bits_of(opposite),
            unusual: lanes.bits_of(unusual),
        }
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

/// One operand of each job, with its [`Job::sign`] taken out. Spare lanes repeat the last.
#[inline(always)]
fn operands<const N: usize>(jobs: &[Job], side: usize) -> [Handle; N] {
    from_fn(|lane| {
        let job = &jobs[lane.min(jobs.len() - 1)];
        job.operands[side].negate_if(job.sign())
    })
}

#[inline(always)]
fn bind<'a, R: Branchless>(ring: &'a R, pair: &MumfordOver<R>) -> Pair<'a, R> {
    Pair {
        u: [ring.bind(pair.u0), ring.bind(pair.u1)],
        v: [ring.bind(pair.v0), ring.bind(pair.v1)],
    }
}
