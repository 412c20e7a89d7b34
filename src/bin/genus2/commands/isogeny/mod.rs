//! `genus2 isogeny`.

mod show;
mod start;

use std::path::{Path, PathBuf};

use genus2::dynamic::Field;
use genus2::dynamic::isogeny::{Explorer, Step, WalkError};
use genus2::isogeny::{Isogeny, Surface, SurfacePoint};
use genus2::text::Shown;

use crate::error::{Error, Place, Result};
use crate::input::{self, STANDARD};
use crate::output::{Report, with_progress, write_file};
use show::Entry;
use start::StartArgs;

/// List and take (2,2)- and (3,3)-isogenies
///
/// By default, lists every Richelot (2,2)-isogeny defined over the field, numbered from 0, with its
/// kernel and its codomain: a curve with the right twist, or a product of two elliptic curves.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  genus2 isogeny --prime 1009 --curve \"y^2 = x(x-1)(x-2)(x-5)(x-11)\"
  genus2 isogeny --prime 1009 --curve \"y^2 = x(x-1)(x-2)(x-5)(x-11)\" --step 0 --image \"(x-1, 0)\"
  genus2 isogeny --prime 73 --curve \"y^2 = x^5 + 8x^3 + 2x\" --degree 3
  genus2 isogeny --prime 1009 --product \"x^3 - x\" \"x(x-1)(x-5)\" --step 14 --image \"[(0, 0), 0]\"
  genus2 isogeny --prime 2^127-1 --modulus \"i^2+1\" --curve \"y^2 = x^5 - x\" --random-walk 10
  genus2 isogeny --prime 23 --modulus \"i^2+1\" --curve \"y^2 = x^5 - x\" --dot graph.dot --depth 3")]
pub struct Args {
    #[command(flatten)]
    start: StartArgs,

    /// Take (L,L)-isogenies, for L = 2 or 3 [default: 2]
    #[arg(long, value_name = "L")]
    degree: Option<u32>,

    /// Let walks and the graph go on from products of elliptic curves. They always do with
    /// --degree 3 or --product
    #[arg(long)]
    through_products: bool,

    /// Take isogeny N of the list. With several numbers, each is from the list of the surface reached
    #[arg(long, visible_alias = "step", value_name = "N,...", value_delimiter = ',')]
    #[arg(groups = ["mode", "route"])]
    walk: Vec<usize>,

    /// Take this many random steps, each with a kernel that meets the way back in the identity alone
    #[arg(long, value_name = "STEPS", groups = ["mode", "route"])]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=10_000))]
    random_walk: Option<u32>,

    /// The seed of the random walk [default: 0]
    #[arg(long, value_name = "S", requires = "random_walk")]
    #[arg(conflicts_with_all = ["walk", "kernel", "subgroups", "dot"])]
    seed: Option<u64>,

    /// Take the (L^k,L^k)-isogeny whose kernel these two classes of order L^k generate
    #[arg(long, num_args = 2, value_names = ["P", "Q"], groups = ["mode", "route"])]
    #[arg(action = clap::ArgAction::Set)]
    kernel: Vec<String>,

    /// Map this class along the walk or the --kernel. May be repeated
    #[arg(long, value_name = "DIVISOR", requires = "route", conflicts_with_all = ["subgroups", "dot"])]
    image: Vec<String>,

    /// List generators of the isotropic subgroups Z/N x Z/N of rational classes, for N = 2, 3 or 4
    #[arg(long, value_name = "N", group = "mode", conflicts_with_all = ["product", "degree", "through_products"])]
    #[arg(value_parser = clap::value_parser!(u32).range(2..=4))]
    subgroups: Option<u32>,

    /// Write the graph around the curve as Graphviz DOT, or - for standard output
    #[arg(long, value_name = "FILE", group = "mode")]
    dot: Option<PathBuf>,

    /// How many steps out the graph reaches [default: 1]
    #[arg(long, value_name = "D", requires = "dot", conflicts_with_all = ["route", "subgroups"])]
    depth: Option<u32>,
}

pub fn run(args: &Args) -> Result<Report> {
    let ((start, mut report), degree) = (args.start.parse()?, args.degree.unwrap_or(2));
    let mut explorer = Explorer::new(start.clone(), degree).at("--degree")?;
    if args.through_products {
        explorer = explorer.through_products();
    }
    if let Some(path) = &args.dot {
        return graph(&explorer, args.depth.unwrap_or(1), path);
    }
    if let Some(n) = args.subgroups {
        subgroups(&start, n, &mut report)?;
        return Ok(report);
    }

    let (generators, points) =
        (read(&start, "--kernel", &args.kernel)?, read(&start, "--image", &args.image)?);
    let (heading, first, entries) = if let [p, q] = &generators[..] {
        let quotient = explorer.quotient([p, q], &points).at("--kernel")?;
        let (k, mut entry) = (quotient.k, Entry::new(&generators, &quotient.codomain));
        entry.images = show(&start, &quotient.images);
        report.set("steps", k);
        (format!("The ({degree}^{k},{degree}^{k})-isogeny, a chain of length {k}."), 1, vec![entry])
    } else if let Some(length) = args.random_walk {
        let steps = with_progress("walking", |report| {
            explorer.random_walk(length as usize, args.seed.unwrap_or(0), report)
        });
        let steps = steps.map_err(|error| stopped("--random-walk", error))?;
        (format!("A random walk of length {length}."), 1, carry(&steps, points)?)
    } else if !args.walk.is_empty() {
        let steps = explorer.walk(&args.walk).map_err(|error| stopped("--walk", error))?;
        (format!("A walk of length {}.", steps.len()), 1, carry(&steps, points)?)
    } else {
        let steps = with_progress("isogenies", |report| explorer.neighbours(report));
        let name = match (degree, start.jacobian()) {
            (2, Some(_)) => "Richelot isogenies".into(),
            _ => format!("({degree},{degree})-isogenies"),
        };
        (
            format!("{name} defined over F: {}.", steps.len()),
            0,
            steps.iter().map(Entry::of_step).collect(),
        )
    };
    report.comment(heading);
    show::report(entries, first, &mut report);
    Ok(report)
}

fn read(
    surface: &Surface<Field>,
    place: &str,
    texts: &[String],
) -> Result<Vec<SurfacePoint<Field>>> {
    let notation = surface.field().notation();
    let read = |text: &String| {
        notation
            .read_surface_point(surface, &input::text(place, text)?)
            .map_err(input::with_advice)
            .at(place)
    };
    texts.iter().map(read).collect()
}

/// Points over the field of a surface.
fn show(surface: &Surface<Field>, points: &[SurfacePoint<Field>]) -> Vec<Shown> {
    let notation = surface.field().notation();
    points.iter().map(|point| notation.surface_point(point)).collect()
}

fn stopped(place: &str, error: WalkError) -> Error {
    let advice =
        if let WalkError::FromProduct(_) = error { " without --through-products" } else { "" };
    Error::new(format_args!("{place}, {error}{advice}"))
}

/// The steps of a walk, each with the images of the points so far.
fn carry(steps: &[Step], mut points: Vec<SurfacePoint<Field>>) -> Result<Vec<Entry>> {
    let entry = |step: &Step| {
        let mut entry = Entry::of_step(step);
        if !points.is_empty() {
            let isogeny = Isogeny::new(&step.kernel);
            for point in &mut points {
                *point = isogeny.image(point)?;
            }
            entry.images = show(&step.codomain, &points);
        }
        Ok(entry)
    };
    steps.iter().map(entry).collect()
}

fn graph(explorer: &Explorer, depth: u32, path: &Path) -> Result<Report> {
    let graph = with_progress("exploring", |report| explorer.graph(depth, report)).at("--depth")?;
    write_file(path, &graph.dot())?;
    if path == Path::new(STANDARD) {
        return Ok(Report::default());
    }
    let (mut report, curves, products) =
        (Report::over(explorer.start().field()), graph.curves(), graph.products());
    report.comment(format_args!("Wrote {curves} curves and {products} products."));
    report.set("curves", curves);
    report.set("products", products);
    Ok(report)
}

fn subgroups(surface: &Surface<Field>, n: u32, report: &mut Report) -> Result<()> {
    let jacobian = surface.jacobian().ok_or("a product has no classes").at("--subgroups")?;
    let pairs = jacobian.maximal_isotropic_subgroups(n).at("--subgroups")?.into_iter();
    let pairs: Vec<_> =
        pairs.map(|pair| Shown::list(show(surface, &pair.map(Into::into)))).collect();
    report.comment(format_args!("Isotropic subgroups Z/{n} x Z/{n} in J(F): {}.", pairs.len()));
    report.set("n", n);
    report.define_list("subgroups", pairs);
    Ok(())
}
