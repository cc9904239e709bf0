//! Draws FER and BER against Eb/N0, with their confidence intervals, as SVG.

use crate::terminal::Outcome;
use mmpeg::results::SimulationRecord;
use mmpeg::simulate::Point;
use plotters::coord::Shift;
use plotters::prelude::*;
use std::ops::Range;
use std::path::Path;

const WIDTH: u32 = 1000;
const PANEL_HEIGHT: u32 = 480;
const LEGEND_LINE: u32 = 22;
const FONT: (&str, u32) = ("sans-serif", 18);
/// Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];
/// Outlines in pixels: a square, a triangle, a diamond and an inverted triangle.
const MARKERS: [&[(i32, i32)]; 4] = [
    &[(-3, -3), (3, -3), (3, 3), (-3, 3)],
    &[(0, -5), (4, 3), (-4, 3)],
    &[(0, -5), (5, 0), (0, 5), (-5, 0)],
    &[(0, 5), (4, -3), (-4, -3)],
];

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
/// A rate and its interval.
type Measure = fn(&Point) -> (f64, (f64, f64));

struct Line {
    label: String,
    colour: RGBColor,
    marker: &'static [(i32, i32)],
    /// Those with errors, by rising Eb/N0.
    points: Vec<Point>,
}

/// Labels each curve with as much as tells it from the others.
fn lines(records: &[&SimulationRecord], files: &[&Path], shares_decoder: bool) -> Vec<Line> {
    let curves = || {
        records.iter().flat_map(|record| record.curves().iter().map(move |curve| (record, curve)))
    };
    let shares_seed = records.iter().all(|record| record.seed() == records[0].seed());
    let lines = curves().enumerate().map(|(place, (record, curve))| {
        let (name, file_name) = (&curve.name, Path::new(&curve.name).file_name());
        let is_ambiguous = curves().any(|(_, other)| {
            other.name != *name && Path::new(&other.name).file_name() == file_name
        });
        let name =
            file_name.and_then(|name| name.to_str()).filter(|_| !is_ambiguous).unwrap_or(name);
        let mut label =
            format!("{} ({}, {})", name.replace(char::is_control, " "), curve.n, curve.k);
        if !shares_decoder {
            label += &format!(": {}", record.decoder());
        }
        if !shares_seed {
            label += &format!(", seed {}", record.seed());
        }
        let mut points: Vec<Point> = curve.points.iter().map(|entry| entry.point).collect();
        points.retain(|point| point.frame_errors > 0);
        points.sort_by(|one, other| one.ebn0.total_cmp(&other.ebn0));
        if points.is_empty() {
            label += ": no errors seen";
        }
        Line {
            label,
            colour: COLOURS[place % COLOURS.len()],
            marker: MARKERS[place % MARKERS.len()],
            points,
        }
    });
    let mut lines = Vec::from_iter(lines);
    let labels = Vec::from_iter(lines.iter().map(|line| line.label.clone()));
    let sources = records
        .iter()
        .zip(files)
        .flat_map(|(record, file)| record.curves().iter().map(move |_| file));
    for (line, file) in lines.iter_mut().zip(sources) {
        if labels.iter().filter(|&label| *label == line.label).count() > 1 {
            line.label +=
                &format!(", from {}", file.to_string_lossy().replace(char::is_control, " "));
        }
    }
    lines
}

fn extent(values: impl Iterator<Item = f64>) -> Option<(f64, f64)> {
    values.map(|value| (value, value)).reduce(|one, other| (one.0.min(other.0), one.1.max(other.1)))
}

fn draw_panel(
    area: &Area,
    title: &str,
    ebn0s: Range<f64>,
    lines: &[Line],
    measure: Measure,
) -> Outcome {
    let intervals = lines.iter().flat_map(|line| &line.points).map(|point| measure(point).1);
    let bounds = intervals.flat_map(|(low, high)| [low, high]).filter(|&bound| bound > 0.0);
    let (least, most) = extent(bounds).unwrap_or((1e-3, 1.0));
    let top = most.log10().ceil();
    let (bottom, top) = (10f64.powf(least.log10().floor().min(top - 1.0)), 10f64.powf(top));
    let mut chart = ChartBuilder::on(area)
        .margin(16)
        .x_label_area_size(44)
        .y_label_area_size(64)
        .build_cartesian_2d(ebn0s, (bottom * 0.99..top * 1.01).log_scale())?;
    chart
        .configure_mesh()
        .x_desc("Eb/N0 (dB)")
        .y_desc(title)
        .label_style(FONT)
        .x_labels(8)
        .x_max_light_lines(0)
        .x_label_formatter(&|ebn0| format!("{}", (ebn0 * 1e6).round() / 1e6 + 0.0))
        .y_label_formatter(&|rate| format!("{rate:.0e}"))
        .light_line_style(BLACK.mix(0.06))
        .draw()?;
    for Line { colour, marker, points, .. } in lines {
        let places = points.iter().map(|point| (point.ebn0, measure(point).0));
        chart.draw_series(LineSeries::new(places.clone(), colour.stroke_width(2)))?;
        chart.draw_series(
            places.map(|place| EmptyElement::at(place) + Polygon::new(*marker, colour.filled())),
        )?;
        chart.draw_series(points.iter().map(|point| {
            let (rate, (low, high)) = measure(point);
            ErrorBar::new_vertical(point.ebn0, low.max(bottom), rate, high, colour, 6)
        }))?;
    }
    Ok(())
}

pub fn draw(records: &[&SimulationRecord], files: &[&Path]) -> Outcome<String> {
    let decoder = records[0].decoder();
    let shares_decoder = records.iter().all(|record| record.decoder() == decoder);
    let lines = lines(records, files, shares_decoder);
    let entries = records.iter().flat_map(|record| record.curves()).flat_map(|curve| &curve.points);
    let (first, last) = extent(entries.map(|entry| entry.point.ebn0)).unwrap_or_default();
    let margin = if last > first { (last - first) * 0.04 } else { 0.5 };
    let mut svg = String::new();
    {
        let height = PANEL_HEIGHT + LEGEND_LINE * (lines.len() as u32 + 1) + 12;
        let page = SVGBackend::with_string(&mut svg, (WIDTH, height)).into_drawing_area();
        page.fill(&WHITE)?;
        let (panels, legend) = page.split_vertically(PANEL_HEIGHT);
        let (left, right) = panels.split_horizontally(WIDTH / 2);
        let ebn0s = first - margin..last + margin;
        draw_panel(&left, "Frame error rate", ebn0s.clone(), &lines, |point| {
            (point.fer(), point.fer_interval())
        })?;
        draw_panel(&right, "Bit error rate", ebn0s, &lines, |point| {
            (point.ber(), point.ber_interval())
        })?;
        let mut y = 8;
        for Line { label, colour, marker, .. } in &lines {
            legend.draw(&PathElement::new([(80, y), (112, y)], colour.stroke_width(2)))?;
            legend.draw(&(EmptyElement::at((96, y)) + Polygon::new(*marker, colour.filled())))?;
            legend.draw(&Text::new(label.as_str(), (122, y - 6), FONT))?;
            y += LEGEND_LINE as i32;
        }
        let decoder = if shares_decoder { format!("; {decoder}") } else { String::new() };
        let caption = format!("BPSK over AWGN{decoder}. Bars are 95% intervals.");
        legend.draw(&Text::new(caption, (80, y - 6), FONT))?;
        page.present()?;
    }
    Ok(svg)
}
