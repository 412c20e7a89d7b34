//! `genus2 isogeny`.

use std::fs;

use serde_json::{Value, json};

use crate::run::{Run, genus2, scratch};

const SPLIT: &str = "x(x-1)(x-2)(x-5)(x-11)";

fn over_1009(curve: &str, options: &[&str]) -> Run {
    genus2(&[&["isogeny", "--json", "--prime", "1009", "--curve", curve], options].concat())
}

fn superspecial(options: &[&str]) -> Run {
    let curve = ["--prime", "23", "--modulus", "i^2+1", "--curve", "x^5 - x"];
    genus2(&[&["isogeny", "--json"], &curve[..], options].concat())
}

fn isogenies(run: Run) -> Vec<Value> {
    run.json()["isogenies"].as_array().unwrap().clone()
}

#[test]
fn lists_every_kernel_and_each_codomain_leads_back() {
    let home = over_1009(SPLIT, &[]).json()["invariants"].clone();
    let list = isogenies(over_1009(SPLIT, &[]));
    assert_eq!(list.len(), 15);
    for (number, isogeny) in list.iter().enumerate().filter(|(_, i)| i.get("product").is_none()) {
        assert_eq!(isogenies(over_1009(SPLIT, &["--step", &number.to_string()]))[0], *isogeny);
        let there = over_1009(&isogeny["codomain"].to_string(), &[]).json();
        assert_eq!(there["invariants"], isogeny["invariants"]);
        assert!(
            there["isogenies"].as_array().unwrap().iter().any(|back| back["invariants"] == home)
        );
    }
    assert_eq!(isogenies(over_1009("x^5 + x + 4", &[])).len(), 0);
}

/// The double of a class on a curve modulo 1009.
fn double(curve: &str, class: &str) -> Value {
    genus2(&["add", "--json", "--prime", "1009", "--curve", curve, class, class]).json()["result"]
        .clone()
}

#[test]
fn classes_map_from_and_onto_sextics_without_a_root() {
    assert_eq!(isogenies(over_1009("x^5 + 11", &[]))[1]["maps_classes"], false);
    for (curve, step) in [("x^5 + 11", "1"), ("(x^2 + 11)(x^2 + x + 3)(x^2 - 11)", "0")] {
        let random = genus2(&["random", "--json", "--prime", "1009", "--curve", curve]).json();
        let class = random["result"].to_string();
        let twice = double(curve, &class).to_string();
        let walk = format!("{step},0");
        for isogeny in
            isogenies(over_1009(curve, &["--walk", &walk, "--image", &class, "--image", &twice]))
        {
            let (codomain, images) = (isogeny["codomain"].to_string(), &isogeny["images"]);
            assert_eq!(double(&codomain, &images[0].to_string()), images[1]);
        }
    }
}

#[test]
fn a_sextic_without_a_root_has_subgroups_and_takes_a_kernel() {
    let curve = "(x^2 + 11)(x^2 + x + 3)(x^2 - 11)";
    let subgroups = over_1009(curve, &["--subgroups", "2"]).json()["subgroups"].clone();
    assert_eq!(subgroups.as_array().unwrap().len(), 1);
    let [p, q] = [0, 1].map(|i| subgroups[0][i].to_string());
    let taken = &isogenies(over_1009(curve, &["--kernel", &p, &q, "--image", &p]))[0];
    assert_eq!(taken["codomain"], isogenies(over_1009(curve, &[]))[0]["codomain"]);
    assert_eq!(taken["images"], json!([{"u": ["1"], "v": []}]));
}

#[test]
fn degree_3_lists_walks_and_takes_kernels() {
    let run = |options: &[&str]| {
        let curve = ["isogeny", "--json", "--prime", "73", "--curve", "x^5 + 8x^3 + 2x"];
        genus2(&[&curve[..], &["--degree", "3"], options].concat())
    };
    let list = isogenies(run(&[]));
    assert_eq!(list.len(), 40);
    for key in ["codomain", "product"] {
        let number = list.iter().position(|isogeny| isogeny.get(key).is_some()).unwrap();
        assert_eq!(isogenies(run(&["--walk", &format!("{number},0")]))[0], list[number]);
        let [p, q] = [0, 1].map(|i| list[number]["kernel"][i].to_string());
        let taken = &isogenies(run(&["--kernel", &p, &q, "--image", &q]))[0];
        assert_eq!(taken[key], list[number][key]);
        assert!([json!([{"u": ["1"], "v": []}]), json!([[null, null]])].contains(&taken["images"]));
    }
    let walk = superspecial(&["--degree", "3", "--random-walk", "2", "--image", "(x, 0)"]);
    assert_eq!(isogenies(walk).len(), 2);
    run(&["--kernel", "(x, 0)", "(x, 0)"]).refused(&["--kernel", "order 3^k"]);
    over_1009(SPLIT, &["--degree", "5"]).refused(&["--degree", "2 or 3"]);
    genus2(&["isogeny", "--prime", "3", "--curve", "x^5 + 2x + 1", "--degree", "3"])
        .refused(&["--degree", "characteristic 3"]);
}

#[test]
fn a_product_that_was_printed_is_a_start() {
    let (home, class) = (over_1009("x^6 + 1331", &[]).json(), "(x^2 + 11, 0)");
    let list = home["isogenies"].as_array().unwrap().iter().enumerate();
    let products: Vec<_> = list.filter(|(_, isogeny)| isogeny.get("product").is_some()).collect();
    assert!(products.iter().any(|(_, isogeny)| isogeny.get("product_modulus").is_some()));
    for (number, isogeny) in products {
        let step =
            isogenies(over_1009("x^6 + 1331", &["--step", &number.to_string(), "--image", class]));
        let [first, second] = [0, 1].map(|i| isogeny["product"][i].to_string());
        let (modulus, point) =
            (isogeny["product_modulus"].to_string(), step[0]["images"][0].to_string());
        let mut start = vec!["isogeny", "--json", "--prime", "1009", "--product", &first, &second];
        if isogeny.get("product_modulus").is_some() {
            start.extend(["--product-modulus", &modulus]);
        }
        let there = genus2(&start).json();
        assert_eq!(
            (&there["product"], &there["invariants"]),
            (&isogeny["product"], &isogeny["invariants"])
        );
        assert!(
            there["isogenies"]
                .as_array()
                .unwrap()
                .iter()
                .any(|back| back["invariants"] == home["invariants"])
        );
        start.extend(["--step", "0", "--image", &point]);
        assert_eq!(isogenies(genus2(&start))[0]["images"].as_array().unwrap().len(), 1);
    }
}

#[test]
fn reads_elliptic_curves_and_their_points() {
    let run = |curves: [&str; 2], options: &[&str]| {
        genus2(
            &[&["isogeny", "--json", "--prime", "1009", "--product"], &curves[..], options]
                .concat(),
        )
    };
    let curves = ["y^2 = x^3 - x", "x(x-1)(x-5)"];
    let glued = isogenies(run(
        curves,
        &["--kernel", "[(0, 0), (0, 0)]", "[(1 : 0 : 1), (5, 0)]", "--image", "[(0, 0), 0]"],
    ));
    assert!(glued[0].get("codomain").is_some() && glued[0]["images"][0]["v"] == json!([]));
    let pasted = ["EllipticCurve(F, [0, 0, 0, -1, 0])", "[0, 5, -6, 1]"];
    assert_eq!(isogenies(run(pasted, &[])), isogenies(run(curves, &[])));

    run(curves, &["--step", "0", "--image", "[(1, 1), 0]"]).refused(&["--image", "not lie on"]);
    run(curves, &["--step", "0", "--image", "(x, 0)"]).refused(&["--image", "(x, y)"]);
    run(curves, &["--curve", SPLIT]).refused(&["--curve"]);
    run(["x^3", "x^3 - x"], &[]).refused(&["--product", "singular"]);
    for curve in ["2x^3 + 1", "x^5 + 1", "y^2 + y = x^3", "[1, 0, 0, 1, 1]"] {
        run([curve, "x^3 - x"], &[]).refused(&["--product", "an elliptic curve is"]);
    }
    let same = ["[1, t, 0, 1]"; 2];
    run(same, &["--product-modulus", "t^2 + 11"]).refused(&["--product", "conjugate"]);
    run(same, &["--product-modulus", "t^2 - 1"]).refused(&["--product-modulus", "irreducible"]);
}

#[test]
fn kernels_are_classes_of_the_typed_model() {
    let curve = "y^2 + 2x^3 y = 3(x-1)(x-2)(x-3)(x-5)(x-8)(x-13) - x^6";
    let isogeny =
        isogenies(over_1009(curve, &[])).into_iter().find(|i| i["maps_classes"] == true).unwrap();
    let [p, q, r] = [0, 1, 2].map(|i| isogeny["kernel"][i].to_string());
    let taken = &isogenies(over_1009(curve, &["--kernel", &p, &q, "--image", &r]))[0];
    assert_eq!(taken["codomain"], isogeny["codomain"]);
    assert_eq!(taken["images"], json!([{"u": ["1"], "v": []}]));
}

#[test]
fn shows_products_and_conjugate_kernels() {
    let list = isogenies(over_1009("x^6 + 1331", &[]));
    let has = |key: &str| list.iter().any(|isogeny| isogeny.get(key).is_some());
    assert!(has("kernel_modulus") && has("product") && has("product_modulus"));
    assert!(list.iter().any(|isogeny| isogeny["product"][0]["j"] == "0"));
    assert!(list.iter().all(|i| i.get("product").is_some() != i.get("codomain").is_some()));

    let list = isogenies(superspecial(&[]));
    let number = list.iter().position(|isogeny| isogeny.get("product").is_some()).unwrap();
    let class = list[number]["kernel"][0].to_string();
    let step = isogenies(superspecial(&["--step", &number.to_string(), "--image", &class]));
    assert_eq!(step[0]["images"], json!([[null, null]]));
    let walk = format!("{number},0");
    superspecial(&["--walk", &walk]).refused(&["step 2", "product", "--through-products"]);
    assert_eq!(isogenies(superspecial(&["--walk", &walk, "--through-products"])).len(), 2);
}

#[test]
fn takes_a_4_4_isogeny_from_the_listed_subgroups() {
    let subgroups =
        superspecial(&["--subgroups", "4"]).json()["subgroups"].as_array().unwrap().clone();
    assert_eq!(subgroups.len(), 120);
    let take = |pair: &Value| {
        let [p, q] = [0, 1].map(|i| pair[i].to_string());
        superspecial(&["--kernel", &p, &q, "--image", &q])
    };
    let arrives = |run: &Run| run.stdout.contains("codomain");
    let runs: Vec<_> = subgroups.iter().step_by(11).map(take).collect();
    // Some pass through a product.
    assert!(runs.iter().all(|run| run.status == Some(0)));
    let chain = runs.into_iter().find(arrives).unwrap().json();
    assert_eq!(chain["steps"], 2);
    assert_eq!(chain["isogenies"][0]["images"], json!([{"u": [["1", "0"]], "v": []}]));
}

#[test]
fn a_random_walk_depends_on_its_seed_and_carries_classes() {
    let walk = |seed| {
        isogenies(superspecial(&["--random-walk", "6", "--seed", seed, "--image", "(x, 0)"]))
    };
    assert_eq!((walk("1").len(), walk("1")), (6, walk("1")));
    assert_ne!(walk("1"), walk("2"));
    let last = walk("1").pop().unwrap();
    let (curve, image) = (last["codomain"].to_string(), last["images"][0].to_string());
    let double = ["add", "--prime", "23", "--modulus", "i^2+1", "--curve", &curve, &image, &image];
    assert_eq!(genus2(&double).text(), "(1, 0)");
}

#[test]
fn the_graph_holds_the_ten_superspecial_curves_modulo_23() {
    let path = scratch("isogeny").join("graph.dot");
    let summary = superspecial(&["--dot", path.to_str().unwrap(), "--depth", "99"]).json();
    // Three supersingular elliptic curves make six products.
    assert_eq!(summary, json!({"curves": 10, "products": 6}));
    let dot = fs::read_to_string(path).unwrap();
    let kernels = |dot: &str| {
        let arrows = dot.lines().filter(|line| line.contains("->"));
        arrows
            .map(|line| line.split(['=', ']']).nth(1).unwrap().parse::<u32>().unwrap())
            .sum::<u32>()
    };
    assert_eq!(kernels(&dot), 10 * 15);
    let whole = |options: &[&str]| {
        superspecial(&[&["--dot", "-", "--depth", "99"], options].concat()).text()
    };
    assert_eq!(kernels(&whole(&["--through-products"])), 16 * 15);
    assert_eq!(kernels(&whole(&["--degree", "3"])), 16 * 40);
    assert_eq!(superspecial(&["--dot", "-", "--depth", "99"]).text(), dot.trim_end());
}

#[test]
fn refuses_what_names_no_isogeny() {
    over_1009(SPLIT, &["--step", "15"]).refused(&["step 1", "no isogeny 15"]);
    over_1009(SPLIT, &["--kernel", "(x, 0)", "(x - 1, 0)"]).refused(&["--kernel", "isotropic"]);
    over_1009("x^5 + 1", &["--kernel", "(x, 1)", "(x + 1, 0)"]).refused(&["--kernel", "order 2^k"]);
    over_1009("x^5 + x + 4", &["--random-walk", "1"]).refused(&["step 1"]);
    over_1009(SPLIT, &["--subgroups", "5"]).refused(&["--subgroups"]);
    over_1009(SPLIT, &["--image", "(x, 0)"]).refused(&["--walk"]);
    over_1009(SPLIT, &["--step", "0", "--dot", "-"]).refused(&["--dot"]);
    over_1009(SPLIT, &["--step", "0", "--depth", "2"]).refused(&["--depth"]);
    over_1009(SPLIT, &["--step", "0", "--seed", "2"]).refused(&["--seed"]);
    over_1009(SPLIT, &["--dot", "-", "--image", "(x, 0)"]).refused(&["--image"]);
}
