//! Carries classes along a walk.

use genus2::Divisor;
use genus2::curve::Model;
use genus2::dynamic::isogeny::Step;
use genus2::dynamic::{Curve, Field};
use genus2::isogeny::{Codomain, IsogenyError, Richelot};
use genus2::text::Shown;

use super::show::{self, Entry};
use crate::error::{Place, Result};
use crate::input;

/// The steps of a walk, with the images of the classes of `--image`.
pub fn entries(curve: &Curve, steps: &[Step], images: &[String]) -> Result<Vec<Entry>> {
    let mut entries: Vec<_> =
        steps.iter().map(|step| Entry::of_kernel(curve, &step.kernel, &step.codomain)).collect();
    if !images.is_empty() {
        let mut model = model(curve)?;
        let mut classes = read(curve, &model, "--image", images)?;
        for (entry, step) in entries.iter_mut().zip(steps) {
            let step = Richelot::new(&model, &step.kernel)?;
            entry.images = map(curve, &step, &mut classes)?;
            if let Codomain::Jacobian(next) = step.codomain() {
                model = next.clone();
            }
        }
    }
    Ok(entries)
}

pub fn model(curve: &Curve) -> Result<Model<Field>> {
    Model::new(curve.equation().clone()).at("--curve")
}

/// Reads classes, and moves them to the canonical curve.
pub fn read(
    curve: &Curve,
    model: &Model<Field>,
    place: &str,
    texts: &[String],
) -> Result<Vec<Divisor<Field>>> {
    let read = |text: &String| {
        let class = input::class(curve, place, text)?.generic().mumford();
        Ok(model.divisor_of_degree(&class.u, &class.v, class.degree)?)
    };
    texts.iter().map(read).collect()
}

/// A class of the canonical curve, in the coordinates of the model.
pub fn show_class(curve: &Curve, model: &Model<Field>, class: &Divisor<Field>) -> Result<Shown> {
    Ok(curve.notation().pair(&model.mumford(class)?.into()))
}

/// The images of the classes, ready to print. On a Jacobian, they also replace the classes.
pub fn map(
    curve: &Curve,
    step: &Richelot<Field>,
    classes: &mut [Divisor<Field>],
) -> Result<Vec<Shown>> {
    let image = |class: &mut Divisor<Field>| match step.codomain() {
        Codomain::Jacobian(model) => {
            *class = step.image(class)?;
            show_class(curve, model, class)
        }
        Codomain::Product(_) => {
            Ok(show::product_point(curve.notation(), &step.image_on_product(class)?))
        }
        Codomain::Sextic(_) => Err(IsogenyError::NoRationalRoot).at("--image"),
    };
    classes.iter_mut().map(image).collect()
}
