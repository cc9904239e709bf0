//! Degrees as people paste them, sizes by dimension or rate, and what is said about both.

use crate::support::{fail, mmpeg};
use crate::{build, degrees, refusal, request};
use mmpeg::Perspective::{Edge, Node};
use mmpeg::{CheckDegrees, Degrees, Params, Protograph, format};

const SHARES: [(u32, f64); 3] = [(2, 0.4), (3, 0.3), (6, 0.3)];
const BOTH: &str = "λ(x) = 0.4x + 0.3x² + 0.3x⁵, ρ(x) = 0.25x⁴ + 0.75x⁵.";

/// Spellings of `SHARES` by edges, which need to be told the perspective.
const UNNAMED: [&str; 29] = [
    "0.4x + 0.3x² + 0.3x⁵",
    "0.4x + 0.3x2 + 0.3x5",
    "0.4*x + 0.3*x**2 + 0.3*x**5",
    "0.4.*x + 0.3.*x.^2 + 0.3.*x.^5;",
    "$0.4\\,x + 0.3 \\cdot x^{2} + \\frac{3}{10}x^{5}$.",
    "0.4 𝑥 + 0.3·𝑥² +\r\n 0.3\u{a0}𝑥⁵.",
    "0,4x + 0,3x^2 + 0{,}3x^5",
    "40% x + 30% x^2 + 30 % x^5",
    "2/5 x + (3/10)x^2 + 3x^5/10",
    "4e-1X + 0.03e+1X^2 + .300 00X^5",
    "f = @(x) 0.4*x + 0.3*x.^2 + ...\n 0.3*x.^5; % from the table",
    "2:40%,3:30%,6:30%",
    "2:0,4,3:0,3,6:0,3",
    "2: 0,4; 3: 0,3; 6: 0,3.",
    "2:2/5 3:3/10 6:3/10",
    "{2: 0.4, 3: 0.3, 6: 0.3}",
    "{\"6\": 0.3, \"2\": 0.4,\n \"3\": 0.3,\n}",
    "Dict(2 => 0.4, 3 => 0.3, 6 => 0.3)",
    "[(2, 0.4), (3, 0.3), (6, 0.3)]",
    "[2 3 6; 0.4 0.3 0.3]",
    "degree,fraction\n2,0.4\n3,0.3\n6,0.3\n",
    "Grad;Anteil\n2;0,4\n3;0,3\n6;0,3\n",
    "# i\n2\t40%\n3\t30%\n6\t30%",
    "[0 0.4 0.3 0 0 0.3]",
    "np.array([0., 0.4, 0.3, 0., 0., 0.3, 0.])",
    "0,0.4,0.3,0,0,0.3",
    "0; 0,4; 0,3; 0; 0; 0,3",
    "0\n0.4\n0.3\n0\n0\n0.3\n",
    "n = 1008\nv = [0, 2/5, 3/10, 0, 0, 3/10]",
];

/// Spellings whose name gives the perspective.
const NAMED: [&str; 9] = [
    "λ(x) = 0.4x + 0.3x^2 + 0.3x^5",
    "lambda(x)=0.4x+0.3x^2+0.3x^5",
    "\\[ \\lambda_1(x) &:= 0.4x + 0.3x^{2} \\\\ &+ 0.3x^{5}. \\]",
    "λ(x) = \\sum_{i} c_i x^{i-1} = 0.4x + 0.3x^2 + 0.3x^5",
    "lam = lambda x: 0.4*x + 0.3*x**2 + 0.3*x**5",
    "lambda = [0 0.4 0.3 0 0 0.3];",
    "λ₂ = 0.4, λ₃ = 0.3 and λ_{6} = 0.3",
    "Rate 1/2, R = 0.5\nrho(x) = x^5 and\nlambda(x) = 0.4x + 0.3x^2 + 0.3x^5\nσ* = 0.9",
    BOTH,
];

fn hash_of(degrees: Degrees) -> u64 {
    build(&Params::new(60, 30).degrees(degrees)).hash()
}

#[test]
fn every_spelling_gives_the_same_degrees_as_text_and_in_any_file() {
    let expected = hash_of(Degrees::distribution(&SHARES, Edge).unwrap());
    let cases = UNNAMED.map(|text| (text, Edge)).into_iter();
    for (text, perspective) in
        cases.chain(NAMED.into_iter().flat_map(|it| [(it, Node), (it, Edge)]))
    {
        let parsed =
            Degrees::parse(text, perspective).unwrap_or_else(|why| panic!("{text}: {why}"));
        let params = Params::new(60, 30).degrees(parsed.clone());
        assert_eq!(
            (build(&params).hash(), params.warnings().unwrap()),
            (expected, vec![]),
            "{text}"
        );
        let said = params.notes().unwrap().concat().contains("edge perspective");
        assert_eq!(said, perspective == Node, "{text}");

        let marked = format!("\u{feff}{text}\r\n");
        let utf16 = Vec::from_iter(marked.encode_utf16().flat_map(u16::to_le_bytes));
        for bytes in [text.as_bytes(), marked.as_bytes(), &utf16] {
            assert_eq!(format::read_degrees(bytes, perspective).as_ref(), Ok(&parsed), "{text}");
        }
    }
    let code_page = format::read_degrees(b"\xeb(x) = 0,4x + 0,3x\xb2 + 0,3x^5", Node);
    assert_eq!(hash_of(code_page.unwrap()), expected);
}

#[test]
fn whole_numbers_stay_counts_and_sequences() {
    for text in ["{2: 9, 3: 3}", "2 9\n3 3", "[2 9; 3 3]", "2:9,3:3."] {
        assert_eq!(Ok(degrees(text)), Degrees::counts(&[(2, 9), (3, 3)]), "{text}");
    }
    for text in ["2,9;3,3", "2 9 3 3", "[2, 9, 3*2]", "2\n9\n3\n3\n", "2,9,\n3 * 2"] {
        assert_eq!(Ok(degrees(text)), Degrees::sequence(&[2, 9, 3, 3]), "{text}");
        assert_eq!(format::read_degrees(text.as_bytes(), Node), Ok(degrees(text)), "{text}");
    }
    assert_eq!(degrees("0,0,1"), degrees("3:1"));
}

#[test]
fn a_text_with_both_sides_gives_each_its_own() {
    let rows = CheckDegrees::Exact(Degrees::distribution(&[(5, 0.25), (6, 0.75)], Edge).unwrap());
    assert_eq!(CheckDegrees::parse(BOTH, Node).as_ref(), Ok(&rows));
    let columns = Params::new(600, 304).degrees(degrees(BOTH));
    let from_file = CheckDegrees::Exact(format::read_degrees(BOTH.as_bytes(), Node).unwrap());
    let code = build(&columns.clone().check_degrees(from_file));
    assert_eq!(code.recipe(), build(&columns.check_degrees(rows)).recipe());
}

#[test]
fn doubtful_texts_keep_their_reading_with_a_warning() {
    for (text, perspective, same, cause) in [
        ("λ(x) = 0.5x^2 + 0.5x^3", Node, "2:0.5,3:0.5", "no term in x"),
        ("0.5x + 0.5x^2", Node, "1:0.5,2:0.5", "nodes of degree 1"),
        ("[0.5 0.5 0]", Node, "1:0.5,2:0.5", "reverse it"),
        ("ρ(x) = 0.5x + 0.5x^2", Edge, "2:0.5,3:0.5", "describes the rows"),
        ("Λ(x) = 0.5x^2 + 0.5x^3", Edge, "3:0.5,4:0.5", "stands for nodes"),
    ] {
        let parsed = Degrees::parse(text, perspective).unwrap();
        assert_eq!(Degrees::parse(same, perspective).as_ref(), Ok(&parsed), "{text}");
        let warnings = Params::new(12, 6).degrees(parsed).warnings().unwrap();
        assert!(matches!(&warnings[..], [one] if one.contains(cause)), "{text}: {warnings:?}");
    }
    for text in ["γ(x) = 0.5x + 0.5x^2", "0.5x^2 + 0.5x^3", "1:0.5,2:0.5"] {
        assert_eq!(request(12, 6, text).warnings(), Ok(vec![]), "{text}");
    }
}

#[test]
fn ambiguous_texts_are_refused_by_their_cause() {
    for (text, cause) in [
        ("λ(x) = x; λ(x) = x^2", "2 distributions"),
        ("0.5 + 0.5x", "a term without x"),
        ("2, 0.5, 3, 0.5", "no vector of fractions"),
        ("2:40%,3:30%", "sum to 0.7"),
        ("2:47.5,3:52.5", "0% to 100%"),
        ("0.5x^2 0.5x^3", "cannot read"),
        ("x*2", "cannot read"),
        ("2:1/0", "fraction inf"),
        ("n = 12, m = 6", "no distribution"),
    ] {
        let message = Degrees::parse(text, Node).unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
    let cut_short = format::read_degrees(b"3\n2 3 8\n", Node).unwrap_err();
    assert!(cut_short.to_string().contains("truncated"), "{cut_short}");
}

#[test]
fn no_splice_of_two_spellings_panics() {
    let texts = Vec::from_iter(UNNAMED.into_iter().chain(NAMED));
    let mut verdicts = [0; 2];
    for (index, text) in texts.iter().enumerate() {
        for (cut, _) in text.char_indices() {
            let other = texts[(index + cut) % texts.len()];
            for (start, _) in other.char_indices().step_by(3) {
                let spliced = format!("{}{}", &text[..cut], &other[start..]);
                verdicts[usize::from(format::read_degrees(spliced.as_bytes(), Edge).is_ok())] += 1;
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count > 100), "{verdicts:?}");
}

#[test]
fn a_dimension_or_a_rate_gives_the_rows() {
    let (open, expected) = (request(120, 0, "3"), build(&request(120, 40, "3")));
    for params in [open.clone().dimension(80), open.clone().rate(2.0 / 3.0)] {
        assert_eq!((build(&params).recipe(), params.warnings()), (expected.recipe(), Ok(vec![])));
        assert!(params.notes().unwrap()[0].contains("40 rows leave 80 information bits"));
    }
    let rounded = open.clone().rate(0.7).circulant_size(10);
    assert_eq!(build(&rounded).m(), 40);
    assert!(rounded.warnings().unwrap()[0].contains("`m` = 40, for rate 0.666667"));

    let base = Protograph::new(3, 2, &[1, 1, 1, 1, 1, 1]).unwrap().with_punctured(&[0]).unwrap();
    let lifted = Params::new(0, 0).protograph(base).circulant_size(8);
    assert_eq!(build(&lifted.clone().rate(0.5)).m(), 16);
    let first = build(&request(40, 40, "3")).with_punctured(&Vec::from_iter(0..20)).unwrap();
    assert_eq!(build(&open.clone().extend(first.clone()).rate(0.8)).m(), 40);
    for (params, cause) in [
        (lifted.rate(0.9), "rate: conflicts with `protograph`: 16 rows leave 8"),
        (open.clone().extend(first).dimension(60), "conflicts with `extend`"),
        (request(120, 60, "3").dimension(80), "dimension: conflicts with `m`"),
        (open.clone().dimension(120), "1 to 119"),
        (open.clone().dimension(85).circulant_size(10), "the 85 information bits"),
        (open.clone().rate(f64::NAN), "rate: NaN is not valid"),
        (open.dimension(80).rate(0.5), "give only one"),
    ] {
        assert!(refusal(&params).contains(cause), "{} lacks {cause}", refusal(&params));
    }
}

#[test]
fn the_command_line_says_how_it_understood_the_request() {
    let summary = |arguments: &[&str]| {
        let output = mmpeg(&["construct", "-n", "1000"]).args(arguments).output().unwrap();
        assert!(output.status.success(), "{output:?}");
        String::from_utf8(output.stderr).unwrap()
    };
    let text =
        summary(&["--rate", "1/2", "--degrees", "λ(x) = 0.30013x + 0.28395x^2 + 0.41592x^7"]);
    for words in ["edge perspective", "m 500", "weights  2:506,3:319,8:175"] {
        assert!(text.contains(words) && !text.contains("warning: --"), "{text}");
    }
    let text = summary(&["-k", "400", "--degrees", "λ(x) = x^3"]);
    for words in ["warning: --degrees: the polynomial", "give --edge-perspective", "m 600"] {
        assert!(text.contains(words), "{text}");
    }
    let missing = fail(&mut mmpeg(&["construct", "-n", "8", "-m", "4", "--degrees", "absent.txt"]));
    assert!(missing.contains("cannot read absent.txt"), "{missing}");
}
