//! The structured formats, encodings and limits.

use super::*;
use crate::network::Position;

#[test]
fn the_manual_has_a_working_example_of_each_format() {
    let examples = manual_examples();
    assert_eq!(examples.len(), 14);
    for (heading, text) in examples {
        let Imported { scenario, format, .. } = import(text.as_bytes()).unwrap();
        assert_eq!(format.to_lowercase(), heading.to_lowercase());
        assert_eq!((scenario.nodes.len(), scenario.links.len(), scenario.links[0].km), (2, 1, 120.0), "{heading}");
    }
}

#[test]
fn merges_drops_and_guesses_are_made_and_reported() {
    check(&[
        (
            GML,
            "4 nodes: Malmö-Oslo ~497.4, Oslo-Oslo (2) ~1, Oslo (2)-Peer ?497.4 \
             | Merged 1 parallel link | Dropped 1 self-loop | Numbered 1 node \
             | Set 1 km for 1 link | Assumed a length for 1 link",
        ),
        (GRAPHML, "3 nodes: Köln & Bonn-Liège 120.5, Liège-n2 80 | Converted 2 lengths | missing label for 1 node"),
        (GNPY, "2 nodes: Brest-Vannes 150.3 | (150.3 km, not 155) | Dropped 1 fibre | not geographic"),
        (
            r#"{"nodes": [{"id": 1}, {"id": "2"}, {"id": 3}],
                "links": [{"source": "1", "target": 2.0, "Length ": "5 mi"}]}"#,
            "3 nodes: 1-2 8.04672 | 2 unconnected parts",
        ),
        (
            r#"{"nodes": [{"id": "A"}, {"id": "B"}], "links": [{"source": 0, "target": 1, "weight": 7}]}"#,
            "2 nodes: A-B 7 | places in the list",
        ),
        (
            r#"{"nodes": [{"id": [0, 0]}, {"id": [0, 1]}], "edges": [{"source": [0, 0], "target": [0, 1]}]}"#,
            "2 nodes: (0, 0)-(0, 1) ?100",
        ),
        (
            r#"<network><physicalTopology><node name="A"/><node name="B"/>
               <link originNodeId="1" destinationNodeId="0" linkLengthInKm="9.5"/>
               </physicalTopology></network>"#,
            "2 nodes: B-A 9.5",
        ),
        (
            "NODES (\n A ( 283 248 )\n B ( 451 201 )\n)\nLINKS (\n L1 ( A B ) 0 ( )\n)",
            "2 nodes: A-B ?100 | not geographic",
        ),
    ]);
}

#[test]
fn coordinates_are_geographic_only_if_they_fit_the_lengths() {
    let second_position = |km: f64| {
        let text = format!(
            r#"{{"nodes": [{{"id": 0, "pos": [30.1, 40]}}, {{"id": 1, "pos": [30.1, 41]}}],
                "links": [{{"source": 0, "target": 1, "km": {km}}}]}}"#
        );
        import(text.as_bytes()).unwrap().scenario.nodes[1].position
    };
    assert_eq!(second_position(130.0), Some(Position::Geo { lon: 30.1, lat: 41.0 }));
    assert_eq!(second_position(2.0), Some(Position::Plane { x: 60.2, y: 82.0 }));
}

#[test]
fn faults_are_named_with_their_line() {
    check(&[
        (GML.replace("target 1", "target 7"), r#"error: line 9: link from "0" to "7": the node "7" is not listed"#),
        (GML.replace("id 3", "id 2"), r#"error: line 8: the node "2" is listed twice"#),
        (GML.replace("55.6", "north"), r#"error: line 5: node "0": "north" is not a coordinate"#),
        (GRAPHML.replace("120500", "-4"), r#"error: line 6: link from "n0" to "n1": the length "-4" is negative"#),
        (GRAPHML.replace("</graphml>", ""), r#"error: line 2: "graphml" is never closed"#),
        (
            GNPY.replace(r#""to_node": "amp""#, r#""to_node": "pre""#),
            r#"error: line 16, connections[3]: the to_node "pre""#,
        ),
        (GNPY.replace(r#""roadm Vannes"},"#, r#""out 1"},"#), "error: line 6, elements[3]: the line branches or loops"),
        (
            r#"<!DOCTYPE g [<!ENTITY e "text">]><graphml>&e;</graphml>"#.into(),
            r#"error: line 1: the XML entity "e" is not"#,
        ),
        ("These are notes\nabout a network".into(), "error: no network was found"),
    ]);
}

#[test]
fn lengths_are_found_wherever_tools_keep_them() {
    let nodes = r#""nodes": [{"id": "A"}, {"id": "B"}]"#;
    let json = |link: &str| format!(r#"{{{nodes}, "links": [{{"source": "A", "target": "B", {link}}}]}}"#);
    let gml = |edge: &str| format!("graph [ node [ id A ] node [ id B ] edge [ source A target B {edge} ] ]");
    let yed = |label: &str| {
        let edge = format!(r#"<edge source="A" target="B"><data><y:EdgeLabel>{label}</y:EdgeLabel></data></edge>"#);
        format!(r#"<graphml><graph><node id="A"/><node id="B"/>{edge}</graph></graphml>"#)
    };
    check(&[
        (json(r#""weight": 3, "properties": {"distance": 70, "source": "survey"}"#), "2 nodes: A-B 70 | \"weight\""),
        (json(r#""value": "high", "slots": 320"#), "2 nodes: A-B ?100 | numbers under 1 key: \"slots\" of links"),
        (format!(r#"{{"elements": {}}}"#, json(r#""data": {"length": 70}"#)), "2 nodes: A-B 70"),
        (gml("value 70"), "2 nodes: A-B 70"),
        (gml(r#"label "70 km""#), "2 nodes: A-B 70"),
        (gml(r#"label "155M""#), "2 nodes: A-B ?100"),
        (yed("70 km"), "2 nodes: A-B 70"),
        (yed("backbone"), "2 nodes: A-B ?100"),
        (format!(r#"{{"gnpy-api:api": {GNPY}}}"#), "2 nodes: Brest-Vannes 150.3"),
        ("[[0, 5, 0], [5, 0, 6], [null, 6, 0]]".into(), "3 nodes: 1-2 5, 2-3 6"),
        (r#"{"name": "x", "spans": [{"a end": "A", "b end": "B", "km": 5}]}"#.into(), "2 nodes: A-B 5"),
    ]);
}

#[test]
fn lines_of_geojson_find_their_points() {
    let feature = |kind: &str, properties: &str, coordinates: &str| {
        format!(r#"{{"properties": {{{properties}}}, "geometry": {{"type": "{kind}", "coordinates": {coordinates}}}}}"#)
    };
    let file = |lines: &[String]| {
        let points = [feature("Point", r#""name": "A""#, "[10, 0]"), feature("Point", r#""name": "B""#, "[11, 0]")];
        format!(r#"{{"features": [{}]}}"#, [lines, &points].concat().join(","))
    };
    check(&[
        (file(&[feature("LineString", "", "[[11.001, 0], [10, 0.001]]")]), "2 nodes: B-A ~111.2"),
        (file(&[feature("MultiLineString", "", "[[[10, 0], [10, 1]], [[11, 1], [11, 0]]]")]), "2 nodes: A-B 333.6"),
        (file(&[feature("LineString", "", "[[11, 0], [12, 0]]")]), "3 nodes: B-0, 12 ~111.2 | ends at no point"),
        (file(&[feature("Polygon", "", "[]")]), "2 nodes:  | neither points nor lines"),
        (file(&[feature("LineString", "", "[[11]]")]), "error: line 1, features[0]: the coordinates must be"),
    ]);
}

#[test]
fn the_helper_nodes_of_net2plan_are_dropped() {
    let text = r#"<network><node id="1" name="ANYCASTORIGIN,"/><node id="2" name="A"/><node id="3" name="B"/>
        <layer name="IP"><link originNodeId="1" destinationNodeId="2" lengthInKm="1"/></layer>
        <layer><link originNodeId="2" destinationNodeId="3" lengthInKm="80"/></layer></network>"#;
    check(&[(text, "2 nodes: A-B 80 | Dropped 1 helper node")]);
}

#[test]
fn other_files_are_named() {
    check::<&[u8]>(&[
        (b"digraph g {\n a -> b;\n}", "error: the file is Graphviz DOT"),
        (b"<gexf></gexf>", "error: line 1: the file is GEXF"),
        (b"<!DOCTYPE html><html><br>", "error: the file is a web page"),
        (b"%PDF-1.7", "error: the file is a PDF"),
        (b"D = [\n0 5;\n5 0;\n];", "error: the file is program code"),
        (br#"{"Edfa": [], "Fiber": []}"#, "error: the file is GNPy's equipment library"),
        (br#"{"version": 1, "plans": []}"#, "error: the file is a list of plans"),
        (br#"{"Oslo": {"next": ["Bergen"]}}"#, "error: this JSON, an object with the keys \"Oslo\", is in no known"),
        (br#"{"version": 3, "name": "tool"}"#, "error: this JSON, an object with the keys"),
        (b"PK\x03\x04", "error: the file cannot be read as a workbook"),
    ]);
}

#[test]
fn an_accent_is_the_same_joined_or_apart() {
    check(&[
        ("from,to,km\nLe\u{f3}n,A,5\nB,Leo\u{301}n,6", "3 nodes: León-A 5, B-León 6"),
        (
            r#"{"nodes": ["Leo\u0301n", "A"], "links": [{"source": "Le\u00f3n", "target": "A", "km": 5}]}"#,
            "2 nodes: León-A 5",
        ),
    ]);
}

#[test]
fn scenarios_are_read_strictly() {
    assert_eq!(import(SCENARIO.as_bytes()).unwrap().scenario, Scenario::from_json(SCENARIO).unwrap());
    let faults = [
        SCENARIO.replace("\"version\": 1,", ""),
        SCENARIO.replace("\"version\": 1", "\"version\": 2"),
        SCENARIO.replace("\"km\"", "\"length\""),
        SCENARIO.replace("\"links\"", "\"edges\""),
        SCENARIO.replace("\"a\"", "\"source\"").replace("\"b\"", "\"target\""),
        SCENARIO.replacen('{', "", 1),
    ];
    for text in faults {
        assert_eq!(import(text.as_bytes()), Err(Scenario::from_json(&text).unwrap_err()));
    }
}

fn encoded(encoding: &'static encoding_rs::Encoding, text: &str) -> Vec<u8> {
    let (bytes, _, _) = encoding.encode(text);
    bytes.into()
}

#[test]
fn encodings_and_line_ends_do_not_matter() {
    for text in [GML, GRAPHML, CSV, MATRIX, SCENARIO] {
        let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let files: [Vec<u8>; 5] = [
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            encoded(encoding_rs::WINDOWS_1252, text),
            text.replace('\n', "\r").into(),
            marked.into(),
        ];
        for file in files {
            assert_eq!(import(&file).unwrap().scenario, import(text.as_bytes()).unwrap().scenario);
        }
    }
    let declared = GRAPHML.replace("UTF-8", "ISO-8859-2").replace("Liège", "Łódź");
    check(&[
        (encoded(encoding_rs::ISO_8859_2, &declared), "3 nodes: Köln & Bonn-Łódź 120.5, Łódź-n2 80"),
        ([CSV.as_bytes(), b"\xff"].concat(), "error: line 6: this is not valid UTF-8"),
    ]);
}

#[test]
fn limits_are_refused_by_name() {
    let rows = |count, row: fn(usize) -> String| (0..count).map(row).collect::<String>();
    check(&[
        (" ".repeat(20_000_001), "error: the file is over the size limit of 20 MB"),
        (
            rows(2_000, |n| format!("n{n},n{},5\n", n + 1)),
            "error: line 2000: the network is over the limit of 2,000 nodes",
        ),
        (
            rows(10_001, |n| format!("a{},b{},5\n", n / 100, n % 100)),
            "error: line 10001: the network is over the limit of 10,000 links",
        ),
        (",".repeat(200_000), "error: line 1: this row is over the limit of 100,000 cells"),
        ("graph [ ".repeat(9_999), "error: line 1: nesting is over the limit of 64 levels"),
        ("<graphml>".repeat(9_999), "error: line 1: nesting is over the limit of 64 levels"),
    ]);
}
