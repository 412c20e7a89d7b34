//! What the tuned paths of a named group answer to a case.

use std::marker::PhantomData;
use std::prelude::rust_2024::*;

use serde_json::Value;

use super::answer::{Answer, hex};
use super::case::{Form, Question, Within};
use super::error::{FileError, Place, Result};
use crate::dynamic::{Curve, Element, NamedGroup, read_point, write_point};
use crate::groups::ff::PrimeField as _;
use crate::groups::group::cofactor::CofactorGroup;
use crate::groups::group::{GroupEncoding, UncompressedEncoding};
use crate::groups::{Bk128, Extent, Generic128, Jac1271, JacobianPoint, Parameters, Point, Scalar};
use crate::groups::{Subgroup, WholeJacobian};
use crate::kummer::{self, Backend};
use crate::order::Integer;
use crate::text::{Pair, Shown};

const TUNED: &str = "tuned";

/// None for a curve without a name, or an operation without a tuned path.
pub(super) fn answers(curve: &Curve, question: &Question) -> Result<Vec<Answer>> {
    match curve.group().map(NamedGroup::name) {
        Some(Jac1271::NAME) => Tuned::<Jac1271>(curve, PhantomData).answers(question),
        Some(Generic128::NAME) => Tuned::<Generic128>(curve, PhantomData).answers(question),
        Some(Bk128::NAME) => Tuned::<Bk128>(curve, PhantomData).answers(question),
        _ => Ok(Vec::new()),
    }
}

struct Tuned<'a, G>(&'a Curve, PhantomData<G>);

impl<G: Parameters> Tuned<'_, G> {
    fn answers(&self, question: &Question) -> Result<Vec<Answer>> {
        let value: Value = match question {
            Question::Mul(k, a) => return self.multiples(k, a),
            Question::KummerDh(k, a) => return self.shared_secrets(k, a),
            Question::Add(a, b) => self.show(self.class(a)? + self.class(b)?),
            Question::Valid(a) => self.class(a).is_ok().into(),
            Question::InSubgroup(a) => return self.memberships(a),
            Question::Encode(Form::Compressed, a) => hex(self.class(a)?.to_bytes().as_ref()),
            Question::Encode(Form::Uncompressed, a) => {
                hex(self.class(a)?.to_uncompressed().as_ref())
            }
            Question::Decode(form, Within::Subgroup, a) => {
                return self.decode::<Subgroup>(*form, a);
            }
            Question::Decode(form, Within::Jacobian, a) => {
                return self.decode::<WholeJacobian>(*form, a);
            }
            Question::HashToGroup(message, tag) => {
                self.show(Point::<G>::hash_to_group(message, tag).map_err(FileError::new)?)
            }
            Question::HashToScalar(message, tag) => {
                let scalar = Scalar::<G>::hash_to_scalar(message, tag).map_err(FileError::new)?;
                Shown::integer(&Integer::from_le_bytes(scalar.to_repr().as_ref())).json
            }
            _ => return Ok(Vec::new()),
        };
        Ok(vec![Answer::new(TUNED, value)])
    }

    fn class(&self, pair: &Pair<Element>) -> Result<JacobianPoint<G>> {
        read_point(self.0.field(), pair).ok_or("not a reduced pair on the curve").at("\"a\"")
    }

    fn show<X: Extent>(&self, point: Point<G, X>) -> Value {
        self.0.notation().pair(&write_point(self.0.field(), &point)).json
    }

    fn backends(&self) -> impl Iterator<Item = Backend> {
        let has_ladder = self.0.group().is_some_and(NamedGroup::has_kummer_ladder);
        Backend::ALL.iter().copied().filter(move |backend| has_ladder && backend.is_available())
    }

    fn multiples(&self, k: &Integer, pair: &Pair<Element>) -> Result<Vec<Answer>> {
        let (base, magnitude) = (self.class(pair)?, k.to_le_bytes());
        let base = if k.is_negative() { -base } else { base };
        let mut answers = vec![Answer::new(TUNED, self.show(base.mul_le_bytes(&magnitude)))];
        if let Some(member) = read_point::<G, Subgroup>(self.0.field(), pair) {
            let scalar = Scalar::<G>::reduce_le_bytes(&magnitude);
            let product = member * if k.is_negative() { -scalar } else { scalar };
            answers.push(Answer::new("tuned subgroup", self.show(product)));
        }
        for backend in self.backends() {
            let product = base.mul_le_bytes_with(&magnitude, backend).map_err(FileError::new)?;
            answers.push(Answer::new(backend.name(), self.show(product)));
        }
        Ok(answers)
    }

    fn shared_secrets(&self, k: &[u8], a: &[u8]) -> Result<Vec<Answer>> {
        let (mut secret, mut public) = ([0; 32], [0; 48]);
        fill(&mut secret, k).at("\"k\"")?;
        fill(&mut public, a).at("\"a\"")?;
        let answer = |backend: Backend| {
            let shared = kummer::diffie_hellman_with(backend, &secret, &public);
            Answer::new(backend.name(), shared.ok().map(|bytes| hex(&bytes)))
        };
        Ok(self.backends().map(answer).collect())
    }

    fn memberships(&self, pair: &Pair<Element>) -> Result<Vec<Answer>> {
        let class = self.class(pair)?;
        Ok(vec![
            Answer::new(TUNED, bool::from(class.is_torsion_free())),
            Answer::new("tuned subgroup", Point::<G>::from_divisor(&class.to_divisor()).is_ok()),
            Answer::new(
                "tuned decoding",
                bool::from(Point::<G>::from_bytes(&class.to_bytes()).is_some()),
            ),
        ])
    }

    /// The decoders that `group` calls unchecked must check all the same.
    fn decode<X: Extent>(&self, form: Form, bytes: &[u8]) -> Result<Vec<Answer>> {
        let points = match form {
            Form::Compressed => {
                let mut encoding = G::Repr::default();
                fill(encoding.as_mut(), bytes).at("\"a\"")?;
                [Point::<G, X>::from_bytes(&encoding), Point::from_bytes_unchecked(&encoding)]
            }
            Form::Uncompressed => {
                let mut encoding = <Point<G, X> as UncompressedEncoding>::Uncompressed::default();
                fill(encoding.as_mut(), bytes).at("\"a\"")?;
                [Point::from_uncompressed(&encoding), Point::from_uncompressed_unchecked(&encoding)]
            }
        };
        let [checked, unchecked] =
            points.map(|point| point.into_option().map(|point| self.show(point)));
        Ok(vec![Answer::new(TUNED, checked), Answer::new("tuned unchecked", unchecked)])
    }
}

fn fill(buffer: &mut [u8], bytes: &[u8]) -> Result<()> {
    let (expected, found) = (buffer.len(), bytes.len());
    if expected != found {
        return Err(FileError::new(format_args!("expected {expected} bytes, found {found}")));
    }
    buffer.copy_from_slice(bytes);
    Ok(())
}
