#![allow(missing_docs)]
use super::*;
use crate::*;
use std::{format, print, println, string::*, vec::Vec, vec, time::Instant};
use std::collections::BTreeMap;

pub fn k(name: &str, default: f64) -> f64 { std::env::var(name).map_or(default, |v| v.parse().unwrap()) }

fn sim(code: &Code, ebn0: f64, errors: u32, max: u64) -> String {
    use crate::codec::*;
    let mut o = DecoderOptions::default();
    if k("MS", 0.0) > 0.0 { (o.algorithm, o.bits, o.max_iterations) = (DecoderAlgorithm::NormalizedMinSum, Some(6), 12); }
    let rate = k("K", 324.) / k("N", 648.);
    let mut batch = crate::codec::decoder::Batch::new(code, &o, crate::simd::Level::best()).unwrap();
    let mut ch = crate::simulate::channel::Channel::new(code, rate, ebn0, 1, crate::simd::Level::best()).unwrap();
    let (mut frames, mut fails, mut bits) = (0u64, Vec::new(), vec![0u8; code.n() as usize]);
    while frames < max && fails.len() < errors as usize {
        for _ in 0..batch.free_lanes() { let (l, t) = ch.receive(frames); batch.load(frames, l, t); frames += 1; }
        for f in batch.iterate(code) {
            if f.weight() > 0 {
                f.copy_bits(&mut bits);
                let p = code.punctured().len();
                let b = (0..code.m()).filter(|&c| code.variables_of(c).iter().map(|&v| bits[v as usize]).sum::<u8>() % 2 == 1).count();
                let w = |s: &[u8]| s.iter().map(|&x| x as usize).sum::<usize>();
                fails.push((w(&bits[p..]), w(&bits[..p]), b));
            }
        }
    }
    fails.sort();
    let small = Vec::from_iter(fails.iter().filter(|f| f.2 <= 8));
    let list = if k("V", 0.) > 0. { fails.iter().map(|f| format!(" {}+{}/{}", f.0, f.1, f.2)).collect() } else { String::new() };
    format!("{ebn0}: {:.2e} ({}e {}s {}u){list}", fails.len() as f64 / frames as f64, fails.len(), small.len(), fails.iter().filter(|f| f.2 == 0).count())
}

pub fn run() {
    let mut o = DesignOptions::new(k("N", 648.) as u32, k("K", 324.) as u32);
    o.circulant_size = Some(k("Z", 0.) as u32).filter(|&z| z > 0);
    o.max_edges = Some(k("E", 0.) as u64).filter(|&z| z > 0);
    o.time_limit = std::time::Duration::from_secs_f64(k("TL", 20.));
    o.threads = k("TH", 1.) as u32; o.seed = k("SEED", 0.) as u64;
    if k("MS", 0.0) > 0.0 { (o.decoder.algorithm, o.decoder.bits, o.decoder.max_iterations) = (codec::DecoderAlgorithm::NormalizedMinSum, Some(6), 12); }
    let t = Instant::now();
    let code = if let Ok(path) = std::env::var("IN") { format::read_file(path, &Default::default()).unwrap().code } else {
    let d = design(&o).unwrap();
    let p = d.simulation.unwrap();
    println!("{:.1}s z{} n{} e{} cands {} exp {:?} fresh {}: {:.2e} ({})", t.elapsed().as_secs_f64(), d.code.circulant_size(), d.code.n(), d.code.edge_count(), d.candidates, d.expected_ebn0, p.ebn0, p.fer(), p.frame_errors);
    if let Ok(path) = std::env::var("OUT") { format::write_file(&d.code, path, &Default::default()).unwrap(); }
    d.code };
    for x in std::env::var("SIM").unwrap_or_default().split_whitespace() {
        println!("{}", sim(&code, x.parse().unwrap(), k("ERR", 50.) as u32, k("MAX", 1e6) as u64));
    }
}
