//! Readings that make no believable network give way to one that does, or are refused.

use super::*;
use crate::network::Position;

pub const NAMED: &str = "4 nodes: A-B 10, A-C 20, B-C 35, C-D 40";
pub const NUMBERED: &str = "4 nodes: 1-2 10, 1-3 20, 2-3 35, 3-4 40";
pub const UNMEASURED: &str = "4 nodes: 1-2 ?100, 1-3 ?100, 2-3 ?100, 3-4 ?100";

/// The four links, each written as `row` with its number for N, its ends for A and B, and its length for L.
fn table(top: &str, row: &str, names: [&str; 4]) -> String {
    let mut text = top.to_owned();
    for (number, (a, b, km)) in [(0, 1, 10), (0, 2, 20), (1, 2, 35), (2, 3, 40)].into_iter().enumerate() {
        for mark in row.chars() {
            text += &match mark {
                'N' => (number + 1).to_string(),
                'A' => names[a].to_owned(),
                'B' => names[b].to_owned(),
                'L' => km.to_string(),
                other => other.to_string(),
            };
        }
        text.push('\n');
    }
    text
}

pub fn named(top: &str, row: &str) -> String {
    table(top, row, ["A", "B", "C", "D"])
}

pub fn numbered(top: &str, row: &str) -> String {
    table(top, row, ["1", "2", "3", "4"])
}

#[test]
fn the_ends_are_the_columns_that_share_their_names() {
    check(&[
        (named("Row,Code,West side,East side,Class,Route length [km]\n", "N,sN,A,B,core,L"), NAMED),
        (named("", "sN,core,A,B,L"), NAMED),
        (numbered("", "N A B L"), NUMBERED),
        (numbered("", "N A B"), UNMEASURED),
        (named("Hier,Dort\n", "A,B"), "4 nodes: A-B ?100, A-C ?100, B-C ?100, C-D ?100"),
        ("S,A,5\nS,B,6\nS,C,7".into(), "4 nodes: S-A 5, S-B 6, S-C 7"),
        ("0 1 50\n0 2 60\n0 3 70".into(), "4 nodes: 0-1 50, 0-2 60, 0-3 70"),
        ("p,A,5\nq,B,6\nr,C,7".into(), "error: no two columns make a network"),
        ("from,to,km\np,A,5\nq,B,6\nr,C,7".into(), "error: no two columns make a network in which links meet; the"),
        ("x1,S,A,5\nx2,S,B,6\nx3,S,C,7".into(), "error: the ends of the links could be"),
    ]);
}

#[test]
fn what_only_adorns_a_table_makes_no_node() {
    check(&[
        (named("| from | to | km |\n|:--|---|--:|\n", "| A | B | L |"), NAMED),
        (named("", "A - B L"), NAMED),
        (named("", "A -> B L 320"), NAMED),
        (named("", "A<->B: L km"), NAMED),
        (named("link,km\n", "A-B,L"), NAMED),
        (named("", "('A', 'B', L),"), NAMED),
        (named(",0,1,2\n", "N,A,B,L"), NAMED),
        (numbered("", "[A, B, L],"), NUMBERED),
        (numbered("", "(A,B) L"), NUMBERED),
        (numbered(",0,1,2\n", "N,A,B,L"), NUMBERED),
        (numbered("c roads\np sp 4 4\n", "a A B L"), NUMBERED),
        (numbered("SECTION Graph\nNodes 4\nEdges 4\n", "E A B L") + "END\nT 1\n", NUMBERED),
        ("New York - St-Denis 10\nSt-Denis - Oslo 20".into(), "3 nodes: New York-St-Denis 10, St-Denis-Oslo 20"),
    ]);
}

#[test]
fn a_first_row_that_counts_the_others_is_no_link() {
    check(&[
        (numbered("4 4\n", "A B"), UNMEASURED),
        (numbered("4 4 320\n", "A B L"), NUMBERED),
        (numbered("4 8 320\n", "A B L"), NUMBERED),
        (numbered("%%MatrixMarket\n4 4 4\n", "A B L"), NUMBERED),
        (numbered("4 1 50\n", "A B L"), "4 nodes: 4-1 50, 1-2 10, 1-3 20, 2-3 35, 3-4 40"),
    ]);
}

#[test]
fn only_lengths_are_taken_for_lengths() {
    check(&[
        (numbered("from to failure\n", "A B L"), UNMEASURED),
        (numbered("from,to,cost\n", "A,B,L"), UNMEASURED),
        (numbered("from,to,loss (dB/km)\n", "A,B,L"), UNMEASURED),
        (numbered("from  to  capacity\n", "\tA \t\t B\tL"), UNMEASURED),
        (numbered("", "A B 400000"), UNMEASURED),
        (numbered("", "A B 0.0L"), UNMEASURED),
        (numbered("", "A B 320 L"), NUMBERED),
        (numbered("from,to,weight,Fibre distance east\n", "A,B,N,L"), NUMBERED),
        (numbered("", "A B L000 m"), NUMBERED),
        (numbered("from,to,length\n", "A,B,L000"), NUMBERED),
        (numbered("", "A B L000"), "error: the numbers in column 3 are typically 35,000, too much for kilometres"),
    ]);
    let doubts = read(&[numbered("", "A B L N")], &Choices::default()).network.unwrap().notes.doubts;
    assert_eq!(doubts, ["No heading names the lengths; column 3 was taken for them, and not column 4."]);
}

#[test]
fn lengths_are_tested_against_geography() {
    let gml = |edge: &str| {
        format!("graph [ node [ id A lon 7 lat 50 ] node [ id B lon 7 lat 51 ] edge [ source A target B {edge} ] ]")
    };
    check(&[
        (gml("weight 130"), "2 nodes: A-B 130"),
        (gml("length 130000"), "2 nodes: A-B 130 | taken for metres"),
        (gml("weight 0.65"), "2 nodes: A-B ~111.2 | not taken for lengths"),
        (gml("weight 10000"), "2 nodes: A-B ~111.2 | not taken for lengths"),
        (gml("length 2"), "2 nodes: A-B 2 | check their unit"),
        (gml("length_km 130000"), "2 nodes: A-B 130000 | check their unit"),
    ]);
}

#[test]
fn a_stand_in_for_infinity_is_no_link() {
    let matrix = |gap: &str| format!("0 5 {gap}\n5 0 600\n{gap} 600 0");
    check(&["99999", "999", "1e12", "10000"].map(|gap| (matrix(gap), "3 nodes: 1-2 5, 2-3 600 | mean no link")));
    check(&[(matrix("2400"), "3 nodes: 1-2 5, 1-3 2400, 2-3 600")]);
    check(&[("0    5\t-1\n5\t0   6\n-1\t6\t0", "3 nodes: 1-2 5, 2-3 6")]);
}

#[test]
fn coordinates_that_nothing_confirms_are_doubted() {
    let read_first = |a: &str, b: &str, link: &str| {
        let nodes = format!(r#"[{{"id": 0, "pos": [{a}]}}, {{"id": 1, "pos": [{b}]}}]"#);
        let text = format!(r#"{{"nodes": {nodes}, "links": [{{"source": 0, "target": 1{link}}}]}}"#);
        let Network { scenario, notes, .. } = read(&[text], &Choices::default()).network.unwrap();
        (scenario.nodes[0].position.unwrap(), notes.doubts.concat())
    };
    let reno = Position::Geo { lon: -119.8, lat: 39.5 };
    assert_eq!(read_first("39.5, -119.8", "43.6, -116.2", r#", "km": 680"#), (reno, String::new()));
    assert!(read_first("119.8, 39.5", "116.2, 43.6", r#", "km": 680"#).1.contains("mirror east and west"));
    assert!(read_first("7.4, 46.9", "8.5, 47.4", "").1.contains("no length confirms it"));
    let (position, doubt) = read_first("12.3, 20.4", "71.9, 61.2", "");
    assert!(matches!(position, Position::Plane { .. }) && doubt.contains("could be degrees"));
}
