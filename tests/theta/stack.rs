//! That chains leave no secret on the stack.

use genus2::theta::{Kummer, ThetaChain};

use crate::common::rng;
use crate::common::stack::wiped;
use crate::instance::Instance;
use crate::{backends, quadratic_field};

#[test]
fn chains_and_conversions_leave_nothing() {
    let (field, rng, k) = (quadratic_field((1 << 61) - 1), &mut rng(1), 40);
    let instances = [(); 2].map(|()| Instance::random(&field, 1 << (61 - k), k, rng));
    let duals = instances.each_ref().map(Instance::dual);
    for backend in backends() {
        let secrets = instances.clone().map(|instance| (instance, backend));
        wiped(&format!("chain from a product on {backend}"), secrets, |(instance, backend)| {
            instance.chain().with_backend(*backend).unwrap().to_jacobian(&instance.complement)
        });
        let secrets = duals.clone().map(|dual| (dual, backend));
        wiped(
            &format!("chain from a Jacobian on {backend}"),
            secrets,
            |((curve, kernel), backend)| {
                ThetaChain::new(curve, kernel, 40)
                    .with_backend(*backend)
                    .unwrap()
                    .to_product(kernel)
            },
        );
    }
    wiped("model of a product", instances.clone(), |instance| {
        Kummer::from_product(&instance.curves, &instance.kernel, &instance.complement)
    });
    wiped("elliptic multiple", instances, |instance| {
        instance.curves[0].mul(&instance.kernel[0][0], &[0xb7; 4])
    });
}
