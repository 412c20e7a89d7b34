//! Naming, detecting and forcing a back end.

use genus2::kummer::{BASE_POINT, Backend, Error, diffie_hellman_with};

#[test]
fn names_parse_back_and_no_others_do() {
    for &backend in Backend::ALL {
        assert_eq!(backend.to_string().parse(), Ok(backend));
    }
    for name in ["", "AVX2", "ifma ", "neon"] {
        assert_eq!(name.parse::<Backend>(), Err(Error::UnknownBackend));
    }
    assert!(Error::UnknownBackend.to_string().ends_with("portable avx2 ifma"));
}

#[test]
fn detection_agrees_with_the_standard_library() {
    let mut expected = vec![Backend::Portable];
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
    {
        use std::arch::is_x86_feature_detected as has;
        expected.extend(has!("avx2").then_some(Backend::Avx2));
        expected.extend(has!("avx512ifma").then_some(Backend::Ifma));
    }
    assert_eq!(crate::available(), expected);
    assert_eq!(expected.pop(), Some(Backend::detect()));
}

#[test]
fn forcing_a_back_end_fails_just_when_the_cpu_lacks_it() {
    for &backend in Backend::ALL {
        let refusal = (!backend.is_available()).then_some(Error::Unavailable(backend));
        assert_eq!(diffie_hellman_with(backend, &[1; 32], &BASE_POINT).err(), refusal);
    }
}
