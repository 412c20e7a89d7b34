//! `genus2 isogeny`.

mod show;
mod walk;

use std::path::{Path, PathBuf};

use genus2::dynamic::Curve;
use genus2::field::Field;
use genus2::isogeny::{Chain, IsogenyError, Kernel};
use genus2::text::Shown;
use genus2::torsion::maximal_isotropic_subgroups;

use crate::curve::CurveArgs;
use crate::error::{Error, Place, Result};
use crate::input::STANDARD;
use crate::output::{Report, progress, with_progress, write_file};
use show::Entry;

/// List and take Richelot isogenies
///
/// By default, lists every (2,2)-isogeny defined over the field, numbered from 0, with its kernel
/// and its codomain: a curve with the right twist, or a product of two elliptic curves. A sextic
/// needs no root, unless classes are given or asked for.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  genus2 isogeny --prime 1009 --curve \"y^2 = x(x-1)(x-2)(x-5)(x-11)\"
  genus2 isogeny --prime 1009 --curve \"y^2 = x(x-1)(x-2)(x-5)(x-11)\" --step 0 --image \"(x-1, 0)\"
  genus2 isogeny --prime 2^127-1 --modulus \"i^2+1\" --curve \"y^2 = x^5 - x\" --random-walk 10
  genus2 isogeny --prime 23 --modulus \"i^2+1\" --curve \"y^2 = x^5 - x\" --dot graph.dot --depth 3")]
pub struct Args {
    #[command(flatten)]
    curve: CurveArgs,

    /// Take isogeny N of the list. With several numbers, each is from the list of the curve reached
    #[arg(long, visible_alias = "step", value_name = "N,...", value_delimiter = ',')]
    #[arg(groups = ["mode", "route"])]
    walk: Vec<usize>,

    /// Take this many random steps, never to a product, and each with a kernel that meets the way
    /// back in the identity alone
    #[arg(long, value_name = "STEPS", groups = ["mode", "route"])]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=10_000))]
    random_walk: Option<u32>,

    /// The seed of the random walk [default: 0]
    #[arg(long, value_name = "S", requires = "random_walk")]
    #[arg(conflicts_with_all = ["walk", "kernel", "subgroups", "dot"])]
    seed: Option<u64>,

    /// Take the (2^k,2^k)-isogeny whose kernel these two classes of order 2^k generate
    #[arg(long, num_args = 2, value_names = ["P", "Q"], groups = ["mode", "route"])]
    #[arg(action = clap::ArgAction::Set)]
    kernel: Vec<String>,

    /// Map this class along the walk or the --kernel. May be repeated
    #[arg(long, value_name = "DIVISOR", requires = "route", conflicts_with_all = ["subgroups", "dot"])]
    image: Vec<String>,

    /// List generators of the isotropic subgroups Z/N x Z/N of rational classes, for N = 2, 3 or 4
    #[arg(long, value_name = "N", group = "mode")]
    subgroups: Option<u32>,

    /// Write the graph around the curve as Graphviz DOT, or - for standard output
    #[arg(long, value_name = "FILE", group = "mode")]
    dot: Option<PathBuf>,

    /// How many steps out the graph reaches [default: 1]
    #[arg(long, value_name = "D", requires = "dot", conflicts_with_all = ["route", "subgroups"])]
    depth: Option<u32>,
}

pub fn run(args: &Args) -> Result<Report> {
    let curve = &args.curve.parse()?;
    if let Some(path) = &args.dot {
        return graph(curve, args.depth.unwrap_or(1), path);
    }
    let (notation, invariants) = (curve.notation(), curve.equation().invariants());
    let mut report = Report::about(curve);
    report.define("igusa_clebsch", Shown::list(notation.elements(&invariants.igusa_clebsch())));
    report.define("invariants", Shown::list(notation.elements(&invariants.absolute())));
    if let Some(n) = args.subgroups {
        subgroups(curve, n, &mut report)?;
        return Ok(report);
    }

    let (heading, first, entries) = if !args.kernel.is_empty() {
        let (k, entry) = chain(curve, &args.kernel, &args.image)?;
        report.set("steps", k);
        (format!("The (2^{k},2^{k})-isogeny, a chain of length {k}."), 1, vec![entry])
    } else if let Some(length) = args.random_walk {
        let steps = with_progress("walking", |report| {
            curve.random_walk(length as usize, args.seed.unwrap_or(0), report)
        });
        let steps = steps.map_err(|error| Error::new(format_args!("--random-walk, {error}")))?;
        (
            format!("A random walk of length {length}."),
            1,
            walk::entries(curve, &steps, &args.image)?,
        )
    } else if !args.walk.is_empty() {
        let steps =
            curve.walk(&args.walk).map_err(|error| Error::new(format_args!("--walk, {error}")))?;
        (
            format!("A walk of length {}.", steps.len()),
            1,
            walk::entries(curve, &steps, &args.image)?,
        )
    } else {
        let entries = neighbours(curve);
        (format!("Richelot isogenies defined over F: {}.", entries.len()), 0, entries)
    };
    report.comment(heading);
    show::report(entries, first, &mut report);
    Ok(report)
}

fn graph(curve: &Curve, depth: u32, path: &Path) -> Result<Report> {
    let graph =
        with_progress("exploring", |report| curve.isogeny_graph(depth, report)).at("--depth")?;
    write_file(path, &graph.dot())?;
    if path == Path::new(STANDARD) {
        return Ok(Report::default());
    }
    let (mut report, curves, products) =
        (Report::over(curve.field()), graph.curves(), graph.products());
    report.comment(format_args!("Wrote {curves} curves and {products} products."));
    report.set("curves", curves);
    report.set("products", products);
    Ok(report)
}

fn neighbours(curve: &Curve) -> Vec<Entry> {
    let bar = progress("isogenies", 0);
    let kernels = Kernel::all(curve.equation());
    bar.set_length(kernels.len() as u64);
    let entry = |kernel| Entry::of_kernel(curve, kernel, &kernel.codomain());
    bar.wrap_iter(kernels.iter()).map(entry).collect()
}

fn subgroups(curve: &Curve, n: u32, report: &mut Report) -> Result<()> {
    let model = walk::model(curve)?;
    let mut pairs = Vec::new();
    for pair in maximal_isotropic_subgroups(model.curve(), n).at("--subgroups")? {
        let [p, q] = pair.map(|class| walk::show_class(curve, &model, &class));
        pairs.push(Shown::list(vec![p?, q?]));
    }
    report.comment(format_args!("Isotropic subgroups Z/{n} x Z/{n} in J(F): {}.", pairs.len()));
    report.set("n", n);
    report.define_list("subgroups", pairs);
    Ok(())
}

/// The isogeny with the given two generators, and its number of steps.
fn chain(curve: &Curve, generators: &[String], images: &[String]) -> Result<(u32, Entry)> {
    let model = walk::model(curve)?;
    let generators = walk::read(curve, &model, "--kernel", generators)?;
    let (p, q) = (&generators[0], &generators[1]);

    // A kernel with 4^k classes must fit in the group, which has fewer than 16q² of them.
    let most = curve.field().prime().bits() as usize * curve.field().degree() + 2;
    let (mut k, mut multiple) = (0, p.clone());
    while !multiple.is_identity() {
        if k as usize == most {
            return Err(IsogenyError::WrongShape).at("--kernel");
        }
        (k, multiple) = (k + 1, model.curve().add_vartime(&multiple, &multiple)?);
    }
    let chain = Chain::new(&model, p, q, k).at("--kernel")?;

    let kernel = vec![walk::show_class(curve, &model, p)?, walk::show_class(curve, &model, q)?];
    let mut entry = Entry::new(curve, kernel, chain.codomain());
    let mut classes = walk::read(curve, &model, "--image", images)?;
    for step in chain.steps() {
        entry.images = walk::map(curve, step, &mut classes)?;
    }
    Ok((k, entry))
}
