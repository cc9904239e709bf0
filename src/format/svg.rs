//! A picture of H, with its block grid and its punctured columns.

use super::sink::{Printable, Sink};
use crate::code::column_runs;
use crate::{Code, memory};
use std::io::{self, ErrorKind, Write};

/// The longer side of the matrix, in pixels.
const SIDE: u32 = 1024;
const MAX_CELL_PIXELS: f64 = 24.0;
const MIN_MARK_PIXELS: f64 = 1.5;
const MARGIN: f64 = 16.0;
const HEADING_HEIGHT: f64 = 62.0;
const MIN_WIDTH: f64 = 560.0;
const MAX_TITLE_LETTERS: usize = 50;
/// Above this many ones, the picture shows their density and no longer each one.
const MAX_DRAWN_ONES: usize = 250_000;
/// The side of a tile of the density picture, in pixels.
const TILE_PIXELS: u32 = 2;
const SHADES: u32 = 8;
/// XML readers limit the length of an attribute.
const MARKS_PER_PATH: usize = 4096;
const MIN_GRID_PIXELS: f64 = 5.0;

pub(super) fn write(code: &Code, name: &str, sink: &mut Sink) -> io::Result<()> {
    let (n, m) = (code.n(), code.m());
    let scale = (f64::from(SIDE) / f64::from(n.max(m))).min(MAX_CELL_PIXELS);
    // Whole pixels keep small matrices sharp.
    let scale = if scale > 1.0 { scale.floor() } else { scale };
    let [plot_width, plot_height] = [n, m].map(|count| (f64::from(count) * scale).ceil());
    let width = (plot_width + 2.0 * MARGIN).max(MIN_WIDTH);
    let height = plot_height + HEADING_HEIGHT + MARGIN;
    writeln!(
        sink,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" \
         width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" role=\"img\" \
         font-family=\"sans-serif\">"
    )?;
    heading(code, name, sink)?;
    writeln!(sink, "<g transform=\"translate({MARGIN} {HEADING_HEIGHT}) scale({scale})\">")?;
    if !code.punctured().is_empty() {
        let bands = column_runs(code.punctured()).map(|(first, length)| [first, 0, length, m]);
        rectangles("class=\"punctured\" fill=\"#fde3c0\"", bands, sink)?;
    }
    grid(code, scale, sink)?;
    if code.edge_count() <= MAX_DRAWN_ONES {
        ones(code, scale, sink)
    } else {
        density(code, sink)
    }?;
    writeln!(
        sink,
        "</g>\n<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" fill=\"none\" stroke=\"#667\"/>\n</svg>",
        MARGIN - 0.5,
        HEADING_HEIGHT - 0.5,
        plot_width + 1.0,
        plot_height + 1.0
    )
}

fn heading(code: &Code, name: &str, sink: &mut Sink) -> io::Result<()> {
    sink.text("<title>")?;
    escaped(Printable(name).letters(), sink)?;
    sink.text("</title>\n")?;
    if let Some(recipe) = code.recipe() {
        sink.text("<desc>Rebuild with: ")?;
        escaped(Printable(recipe).letters(), sink)?;
        sink.text("</desc>\n")?;
    }
    sink.text("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n")?;
    write!(sink, "<text x=\"{MARGIN}\" y=\"28\" font-size=\"16\" font-weight=\"bold\">")?;
    escaped(Printable(name).letters().take(MAX_TITLE_LETTERS), sink)?;
    if Printable(name).letters().nth(MAX_TITLE_LETTERS).is_some() {
        sink.text("...")?;
    }
    write!(sink, "</text>\n<text x=\"{MARGIN}\" y=\"49\" font-size=\"12\" fill=\"#445\">")?;
    write!(sink, "{} rows, {} columns, {} ones", code.m(), code.n(), code.edge_count())?;
    if code.edge_count() > MAX_DRAWN_ONES {
        sink.text(" (shown as density)")?;
    }
    if code.circulant_size() > 1 {
        write!(sink, ", circulant size {}", code.circulant_size())?;
    }
    if !code.punctured().is_empty() {
        write!(sink, ", {} punctured (orange)", code.punctured().len())?;
    }
    sink.text("</text>\n")
}

fn escaped(mut letters: impl Iterator<Item = char>, sink: &mut Sink) -> io::Result<()> {
    letters.try_for_each(|letter| match letter {
        '&' => sink.text("&amp;"),
        '<' => sink.text("&lt;"),
        '>' => sink.text("&gt;"),
        _ => write!(sink, "{letter}"),
    })
}

/// Draws `[x, y, width, height]` rectangles, in cells, as a group with these attributes.
fn rectangles(
    attributes: impl core::fmt::Display,
    shapes: impl Iterator<Item = [u32; 4]>,
    sink: &mut Sink,
) -> io::Result<()> {
    writeln!(sink, "<g {attributes}>")?;
    let mut shapes = shapes.peekable();
    while shapes.peek().is_some() {
        sink.text("<path d=\"")?;
        for [x, y, width, height] in shapes.by_ref().take(MARKS_PER_PATH) {
            write!(sink, "M{x} {y}h{width}v{height}h-{width}z")?;
        }
        sink.text("\"/>\n")?;
    }
    sink.text("</g>\n")
}

fn grid(code: &Code, scale: f64, sink: &mut Sink) -> io::Result<()> {
    let (n, m, size) = (code.n(), code.m(), code.circulant_size());
    if f64::from(size) * scale < MIN_GRID_PIXELS {
        return Ok(());
    }
    write!(
        sink,
        "<path class=\"grid\" stroke=\"#c9ced6\" stroke-width=\"{}\" d=\"M0 0",
        0.75 / scale
    )?;
    (1..n / size).try_for_each(|block| write!(sink, "M{} 0v{m}", block * size))?;
    (1..m / size).try_for_each(|block| write!(sink, "M0 {}h{n}", block * size))?;
    sink.text("\"/>\n")
}

/// A square for each one. Where a cell would be too small to see, the square covers several.
fn ones(code: &Code, scale: f64, sink: &mut Sink) -> io::Result<()> {
    let side = (MIN_MARK_PIXELS / scale).ceil() as u32;
    let offset = f64::from(side - 1) / 2.0;
    let squares = code.edges().map(|(check, variable)| [variable, check, side, side]);
    let attributes = format_args!(
        "class=\"ones\" fill=\"#14305a\" transform=\"translate(-{offset} -{offset})\""
    );
    rectangles(attributes, squares, sink)
}

/// Tiles that darken with the square root of their number of ones, so that sparse parts show.
fn density(code: &Code, sink: &mut Sink) -> io::Result<()> {
    let (n, m) = (code.n(), code.m());
    let side = n.max(m).div_ceil(SIDE / TILE_PIXELS);
    let across = n.div_ceil(side);
    let mut counts = memory::filled(0u32, (across * m.div_ceil(side)) as usize)
        .map_err(|_| ErrorKind::OutOfMemory)?;
    code.edges().for_each(|(check, variable)| {
        counts[(check / side * across + variable / side) as usize] += 1
    });
    let most = f64::from(counts.iter().copied().max().unwrap_or(1));
    let shade_of =
        |count: u32| ((f64::from(count) / most).sqrt() * f64::from(SHADES)).ceil() as u32;
    for shade in 1..=SHADES {
        let tiles =
            counts.iter().zip(0u32..).filter(|tile| shade_of(*tile.0) == shade).map(|(_, tile)| {
                let (x, y) = (tile % across * side, tile / across * side);
                [x, y, side.min(n - x), side.min(m - y)]
            });
        let opacity = f64::from(shade) / f64::from(SHADES);
        let attributes = format_args!(
            "class=\"density\" fill=\"#14305a\" fill-opacity=\"{opacity}\" shape-rendering=\"crispEdges\""
        );
        rectangles(attributes, tiles, sink)?;
    }
    Ok(())
}
