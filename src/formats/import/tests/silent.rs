//! Files that make a network under a wrong reading too. Each is read right, or gets a doubt.

use super::guesses::{NAMED, NUMBERED, UNMEASURED, named, numbered};
use super::*;
use crate::network::Position;

const PLACES: &str = "1 7.1 50.5\n2 7.2 50.5\n3 7.3 50.6\n4 7.8 50.7\n";

/// Each file with a part of its one doubt, or with nothing if it has none.
#[track_caller]
fn check_doubts<T: AsRef<[u8]>>(cases: &[(T, &str)]) {
    for (file, expected) in cases {
        let doubts = read(&[file], &Choices::default()).network.unwrap().notes.doubts;
        let is_right = match &doubts[..] {
            [] => expected.is_empty(),
            [only] => !expected.is_empty() && only.contains(expected),
            _ => false,
        };
        assert!(is_right, "{:?} gave {doubts:?}", String::from_utf8_lossy(file.as_ref()));
    }
}

#[test]
fn nodes_above_the_links_are_not_links() {
    let tagged: String = PLACES.lines().map(|line| format!("node {line}\n")).collect();
    check(&[
        (numbered(PLACES, "A B L"), NUMBERED),
        (numbered(&format!("# Nodes: id x y\n{PLACES}# Links: a b km\n"), "A B L"), NUMBERED),
        (numbered(&tagged, "link A B L"), NUMBERED),
        (numbered("*Vertices 4\n1 A\n2 B\n3 C\n4 D\n*Edges\n", "A B L"), NAMED),
        (numbered("", "A B L") + "# Traffic\n1 4 100\n2 4 40\n", NUMBERED),
    ]);
    assert_eq!(read_plainly(&[&numbered("", "A B L"), "id,name\n1,A\n2,B\n3,C\n4,D"]), NAMED);
}

#[test]
fn the_ends_are_found_beside_columns_that_look_like_them() {
    check(&[
        (named("City A,City B,km,Source\n", "A,B,L,survey"), NAMED),
        (named("Site 1,Site 2,km,Start,End\n", "A,B,L,200N,203N"), NAMED),
        (numbered("Link,km,slots\n", "A-B,L,320"), NUMBERED),
        (named("| id | Link | km |\n|--|--|--|\n", "| N | **A - B** | L |"), NAMED),
        (named("", "A -> B (L km)"), NAMED),
        (numbered("", "A B L;"), NUMBERED),
        (named("from,to,km\n", "A,B,L") + "Total,4 links,105", NAMED),
        (numbered("", "A B L") + "0 0 0", NUMBERED),
        ("1 0 1\n2 0 2\n3 1 2\n4 1 3\n5 2 3".into(), "4 nodes: 0-1 ?100, 0-2 ?100, 1-2 ?100, 1-3 ?100, 2-3 ?100"),
        (
            "Oslo      New York  10\nNew York  Le Mans   20\nLe Mans   Oslo      30".into(),
            "3 nodes: Oslo-New York 10, New York-Le Mans 20, Le Mans-Oslo 30",
        ),
    ]);
}

#[test]
fn the_length_is_that_of_the_link_in_the_unit_that_the_file_names() {
    const METRES: &str = "4 nodes: A-B 0.01, A-C 0.02, B-C 0.035, C-D 0.04";
    check(&[
        (named("from,to,span_km,length\n", "A,B,80,L"), NAMED),
        (named("from;to;Длина, м\n", "A;B;L"), METRES),
        (named("from,to,distance_m_road\n", "A,B,L"), METRES),
        (named("Distances in metres\nfrom,to,distance\n", "A,B,L"), METRES),
        (named("# metres turned into km\n", "A B L"), NAMED),
        (numbered("", "(A, B, {'capacity': L})"), UNMEASURED),
        (numbered("", "A B Type1 L"), NUMBERED),
        (numbered("", "A B capacity N length L"), NUMBERED),
        (numbered("ROADM1,ROADM2,Load\n", "A,B,L"), UNMEASURED),
        (r#"{"links": [{"from": "A", "to": "B", "weight": 5, "geo_distance_km": 9}]}"#.into(), "2 nodes: A-B 9"),
        (r#"{"unit": "m", "matrix": [[0, 5000], [5000, 0]]}"#.into(), "2 nodes: 1-2 5"),
    ]);
}

#[test]
fn a_matrix_may_have_numbered_rows_a_remark_and_any_mark_for_no_link() {
    check(&[
        ("0 10 20 9999\n0 0 35 9999\n0 0 0 40\n0 0 0 0", NUMBERED),
        ("0 10 20 5000\n10 0 35 5000\n20 35 0 40\n5000 5000 40 0", NUMBERED),
        (". 10 20 .\n10 . 35 .\n20 35 . 40\n. . 40 .\nAll are fibre routes.", NUMBERED),
        ("1 0 10 20 0\n2 10 0 35 0\n3 20 35 0 40\n4 0 0 40 0", NUMBERED),
        (",A,B,C,D\n1,0,10,20,0\n2,10,0,35,0\n3,20,35,0,40\n4,0,0,40,0", NAMED),
        ("FALSE,TRUE,TRUE,FALSE\nTRUE,FALSE,TRUE,FALSE\nTRUE,TRUE,FALSE,TRUE\nFALSE,FALSE,TRUE,FALSE", UNMEASURED),
        ("0 1000 500\n1000 0 700\n500 700 0", "3 nodes: 1-2 1000, 1-3 500, 2-3 700"),
    ]);
}

#[test]
fn json_and_xml_of_other_tools_are_read_by_their_content() {
    const SQUARE: &str = "[[0, 10, 20, 0], [10, 0, 35, 0], [20, 35, 0, 40], [0, 0, 40, 0]]";
    const ONE: &str = "2 nodes: A-B 9";
    check(&[
        (format!(r#"{{"links": {SQUARE}}}"#), NUMBERED),
        (format!(r#"{{"topology": {{"names": ["A", "B", "C", "D"], "matrix": {SQUARE}}}}}"#), NAMED),
        (format!(r#"{{"capacity": {}, "distance": {SQUARE}}}"#, SQUARE.replace("35", "99")), NUMBERED),
        (r#"{"links": [[1, 1, 2, 10], [2, 1, 3, 20], [3, 2, 3, 35], [4, 3, 4, 40]]}"#.into(), NUMBERED),
        (r#"{"nodes": ["A", "B"], "links": [{"a": "A", "b": "B", "length": 9}]}"#.into(), ONE),
        (r#"{"version": 1, "nodes": {"A": {}, "B": {}}, "links": [{"from": "A", "to": "B", "km": 9}]}"#.into(), ONE),
        (r#"<net><node id="A"/><node id="B"/><edge source="A" target="B" length="9"/></net>"#.into(), ONE),
    ]);
}

#[test]
fn requests_are_found_in_their_usual_columns() {
    let links = numbered("from,to,km\n", "A,B,L");
    for (requests, expected) in [
        ("Source,Destination,Bandwidth (Gbps)\n1,4,400\n2,4,40", "r1 1>4 400; r2 2>4 40"),
        ("Source,Destination,Requested bit rate\n1,4,400\n2,4,40", "r1 1>4 400; r2 2>4 40"),
        ("source,d1,d2,gbps\n1,3,4,400\n2,1,4,40", "r1 1>3+4 400; r2 2>1+4 40"),
        ("# requests\n2 3 4 400\n1 2 4 40", "r1 2>3+4 400; r2 1>2+4 40"),
    ] {
        assert_eq!(read_plainly(&[&links, requests]), format!("{NUMBERED}; {expected}"), "{requests}");
    }
}

#[test]
fn coordinates_are_found_under_longer_headings_and_with_their_compass_points() {
    for nodes in [
        "City,Latitude (deg),node_lon\nA,50,-7\nB,51,-7",
        "Ort;Breite;Länge\nA;50,0;-7,0\nB;51,0;-7,0",
        "name,lat,lon\nA,50°N,7°W\nB,51°N,7°W",
    ] {
        let scenario = read(&[nodes, "from,to\nA,B"], &Choices::default()).network.unwrap().scenario;
        assert_eq!(scenario.nodes[1].position, Some(Position::Geo { lon: -7.0, lat: 51.0 }), "{nodes}");
    }
}

#[test]
fn coordinates_under_repeated_headings_are_in_the_order_of_the_ends() {
    for links in [
        "From,Lat,Lon,To,Lat,Lon\nA,50,7,B,51,7\nB,51,7,C,53,7",
        "To,From,Lat,Lon,Lat,Lon\nB,A,51,7,50,7\nC,B,53,7,51,7",
    ] {
        assert_eq!(read_plainly(&[links]), "3 nodes: A-B ~111.2, B-C ~222.4", "{links}");
    }
}

#[test]
fn drawn_lines_stop_at_each_point_and_may_be_in_a_file_of_their_own() {
    let feature = |name: &str, kind: &str, at: &str| {
        format!(r#"{{"properties": {{"name": "{name}"}}, "geometry": {{"type": "{kind}", "coordinates": {at}}}}}"#)
    };
    let layer = |features: &[String]| format!(r#"{{"features": [{}]}}"#, features.join(","));
    let points = [("A", "[7, 50]"), ("B", "[7, 51]"), ("C", "[7, 53]")].map(|(name, at)| feature(name, "Point", at));
    for lines in [
        layer(&[feature("", "LineString", "[[7, 50], [7, 51], [7, 53]]")]),
        layer(&[feature("", "MultiLineString", "[[[7, 50], [7, 51]], [[7, 53], [7, 51]]]")]),
        "from,to\nA,B\nB,C".to_owned(),
    ] {
        assert_eq!(read_plainly(&[&lines, &layer(&points)]), "3 nodes: A-B ~111.2, B-C ~222.4", "{lines}");
    }
}

#[test]
fn what_the_file_leaves_open_is_doubted() {
    check_doubts(&[
        (named("from,to,km\n", "A,B,L"), ""),
        (named("id,from,to,cost\n", "N,A,B,L"), ""),
        (named("from,to,Air distance,Fibre route (km)\n", "A,B,N,L"), "may bear on them too"),
        (named("from,to,span_km,spans\n", "A,B,80,L"), "may bear on them too"),
        (named("from,to,Length (100 km)\n", "A,B,L"), "was not understood"),
        (named("Desde,Hasta,Canales\n", "A,B,L"), "was not understood"),
        (named("from,to,Kilometraje\n", "A,B,L"), "No lengths were found"),
        (numbered("# capacity of each\n", "A B L"), "may be no lengths"),
        (named("from;to;km\n", "A;B;N.200"), "has no thousands"),
        (named("from,to,km\nA,D,99999\n", "A,B,L"), "mean no link"),
        (named("from,to,km\nA,D,0\nB,D,0\n", "A,B,L"), "mean no link"),
        (named("from,to,km,from,to,km\n", "A,B,L,B,A,L"), "Several columns"),
        (named("from,to,km\nA,D,5\nB,D,6\n# Links\n", "A,B,L"), "has some too"),
        (named("from,to,km\nA,9.99,53\n", "A,B,L"), "\"9.99\" was taken for a node"),
        ("1 2 4\n2 1 3\n3 2 4\n4 3 1".into(), "may list neighbours"),
        ("[[1, 2, 3], [0, 2, 3], [0, 1, 3], [0, 1, 2]]".into(), "may list the neighbours"),
        ("2 5\n1 3\n2 4\n3 5\n4 1".into(), "may list the neighbours"),
        ("1 2\n2 3\n3 4\n4 5\n5 1".into(), ""),
        ("5 4 320\n1 2 300\n2 3 400\n3 4 500\n4 1 350\n1 3 600".into(), "may count the links and the nodes"),
        ("name,lat,lon\nA,48,11\nB,52,13\nC,0,0\n\nfrom,to\nA,B\nB,C".into(), "has no place"),
        (named("from,to,Cost (km)\n", "A,B,L"), "No lengths were found"),
        ("New York Oslo 5\nOslo Bonn 6\nBonn Rome 7\nRome Oslo 8".into(), "a space in a name"),
    ]);
}
