//! Reading lattices.

use binomia::lattice::Vector;
use binomia::{Control, Integer, parse_generators, parse_vector};
use proptest::prelude::*;

#[track_caller]
fn assert_reads(expected: &str, texts: &[&str]) {
    for text in texts {
        let (rows, generators) = parse_generators(text, &Control::new())
            .unwrap_or_else(|error| panic!("{text}\n{error}"));
        let shown: Vec<String> =
            generators.iter().map(|vector| vector.display(rows).to_string()).collect();
        assert_eq!(shown.join(" "), expected, "{text}");
    }
}

#[test]
fn each_line_or_inner_list_is_a_generator() {
    assert_reads(
        "[x^2+2*x-2, 0] [1, 2*x]",
        &[
            "[x^2+2*x-2, 0]\n[1, 2*x]\n",
            "x^2+2x-2, 0\n1, 2x",
            "[[x**2 + 2*x - 2, 0], [1, 2*x]]",
            "{{-2 + 2 x + x^2, 0},\n {1, 2 x}}",
            "((x+1)^2-3, 0)\r\n\r\n(1, 4x/2)\r\n",
            "[(x(x+2)-2, 0), (1, 2.0*x)]",
            "module M = [x^2+2*x-2,0],\n[1,2*x];",
            "$(x² + 2x − 2, 0)$; $\\left(1, 2 \\cdot x\\right)$",
        ],
    );
    assert_reads("[2] [x]", &["2\nx", "2; x", "[2], [x]", "[[2], [x]]", "ideal(2, x)", "2,\nx"]);
    assert_reads("[2, x]", &["2, x", "[2, x]", "[[2, x]]", "[(2), (x)]"]);
}

#[test]
fn integers_may_be_parted_by_spaces() {
    assert_reads("[1, -2] [0, 4]", &["1 -2\n0\t4", "[1 -2]\n[0  4]", "[[ 1 -2]\n [ 0  4]]"]);
    assert_reads("[-1]", &["1 - 2", "[1-2]"]);
    assert!(parse_generators("1 000", &Control::new()).is_err());
}

#[test]
fn a_single_vector_has_the_length_asked_for() {
    let read = |text| parse_vector(text, 2, &Control::new());
    assert_eq!(read("(0, x)").unwrap(), Vector::monomial(1, 1, 1));
    assert!(read("[x]").is_err() && read("[1, 2]\n[3, 4]").is_err());
}

proptest! {
    #![proptest_config(super::config(200))]

    #[test]
    fn printed_vectors_read_back(
        matrix in prop::collection::vec(prop::collection::vec(prop::collection::vec(prop_oneof![-2i128..3, any::<i128>()], 0..4), 3), 1..4),
    ) {
        let vectors: Vec<Vector> = matrix.iter().map(|rows| Vector::from_rows(rows.iter().map(|row| row.iter().map(|&c| Integer::from(c))))).collect();
        let text: String = vectors.iter().map(|vector| format!("{}\n", vector.display(3))).collect();
        prop_assert_eq!(parse_generators(&text, &Control::new()), Ok((3, vectors)));
    }

    /// Only the full parser reads comments.
    #[test]
    fn the_short_cut_for_plain_text_agrees_with_the_full_parser(
        text in r"(\[( ?-?(0|1|23|x|2x|3\*x\^2|x\^0)( ?[-+,] ?(0|7|x|2\*x|x\^3|\*)){0,3})\]\r?\n?){1,2}",
    ) {
        let read = |text: &str| parse_generators(text, &Control::new()).ok();
        prop_assert_eq!(read(&text), read(&format!("{text} #")));
    }
}
