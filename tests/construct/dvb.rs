//! Codes in the form of DVB-S2.

use crate::support::{fail, mmpeg, succeed};
use crate::{build, column_weights, girth, refusal, request};
use mmpeg::{CheckDegrees, Parity, Perspective};

#[test]
fn a_dvb_code_has_groups_and_a_staircase() {
    for (n, m, size, text) in [
        (720, 360, 30, "2:360,3:240,8:120"),
        (720, 360, 30, "1:1,2:359,3:240,8:120"),
        (720, 360, 30, "8*120,3*240,2*360"),
        (200, 100, 100, "2:100,3:100"),
        (120, 60, 1, "2:60,3:60"),
    ] {
        let params = request(n, m, text).circulant_size(size).parity(Parity::Dvb).edge_trials(2);
        let params = params.check_degrees(CheckDegrees::Concentrated).acyclic_degree_two(true);
        let (code, k) = (build(&params.target_girth(6)), n - m);
        for column in 0..k {
            let first = code.checks_of(column - column % size).iter();
            let mut rows = Vec::from_iter(first.map(|x| (x + column % size * (m / size)) % m));
            rows.sort_unstable();
            assert_eq!(code.checks_of(column), rows, "{text}");
        }
        for row in 0..m {
            assert!(code.checks_of(k + row).iter().copied().eq(row..m.min(row + 2)), "{text}");
        }
        assert!(girth(&code) >= 6 && code.circulant_size() == 1, "{text}");
        assert!(column_weights(&code)[..k as usize].iter().all(|&weight| weight > 2));
        assert!(code.selections().iter().all(|(check, at)| code.checks_of(*at).contains(check)));
    }
}

#[test]
fn what_the_dvb_form_cannot_keep_is_refused() {
    let dvb = |text| request(24, 12, text).circulant_size(4).parity(Parity::Dvb);
    let by_row = CheckDegrees::parse("5*12", Perspective::Node).unwrap();
    for (params, cause) in [
        (dvb("2:8,3:16"), "needs `m` = 12 columns of degree 2"),
        (dvb("2:12,3:12").check_degrees(by_row), "not a sequence"),
        (dvb("2").extend(build(&request(12, 12, "3").circulant_size(4))), "reorders the rows"),
    ] {
        assert!(refusal(&params).contains(cause), "{} lacks {cause}", refusal(&params));
    }
    let options = "search -n 24 -m 12 --circulant-size 4 --degrees 2:12,3:12 --parity dvb";
    let message = fail(&mut mmpeg(&Vec::from_iter(options.split(' '))));
    assert!(message.contains("--parity: a search cannot keep the form dvb"), "{message}");
}

#[test]
fn a_dvb_code_survives_its_address_table() {
    let folder = tempfile::tempdir().unwrap();
    let run = |line: &str| succeed(mmpeg(&Vec::from_iter(line.split(' '))).current_dir(&folder));
    let construct =
        "construct -n 720 -k 360 --degrees 2:360,3:240,8:120 --circulant-size 30 --parity dvb";
    run(&format!("{construct} -o code.dvb"));
    assert_eq!(
        std::fs::read_to_string(folder.path().join("code.dvb")).unwrap().lines().count(),
        12
    );
    let read = run("convert code.dvb --input-format dvb --columns 720 --circulant-size 30");
    assert_eq!(read, run(construct));
}
