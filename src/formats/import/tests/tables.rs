//! Edge lists and matrices.

use super::*;

const NAMED: &str = "3 nodes: A-B 10.5, B-C 20";
const NUMBERED: &str = "3 nodes: 1-2 10.5, 2-3 20";

#[test]
fn edge_lists_in_many_layouts() {
    let named = [
        "A,B,10.5\nB,C,20",
        "A B 10,5\nB C 20",
        "Backbone\n\nFrom ; To ; Length (km)\nA;B;10,5\n;;\n b ;C;20\nTotal;;30,5",
        "km,id,target,source\n10.5,7,B,A\n20,8,C,B",
        "Node A\tNode B\tDistance [m]\nA\tB\t10500\nB\t\tC\t20 000",
        "Początek,Koniec,Długość\nA,B,10.5\nB,C,20",
        "source,target,length\n,,m\nA,B,10500\nB,C,20000",
        "# src dst length(m)\nA B 10500 # coast\nB C 20000",
        ",source,target,weight\n0,A,B,10.5\n1,B,C,20",
        "L1 A B 10.5\nL2 B C 20",
        "A,,B,10.5\nB,,C,20",
        "A B {'weight': 10.5}\nB C {'length': 20, 'colour': 'red'}",
    ];
    check(&named.map(|text| (text, NAMED)));
    let numbered = [
        "# title\n3\n2\n1 2 10.5\n2 3 20",
        "3 2\n1  2\t10.5\n2  3\t20",
        "from,to,weight\n-,-,km\n1,2,10.5\n2,3,20",
        "Updated March 2024\n1 2 10.5\n2 3 20",
        "1.0e+00 2.0e+00 1.05e+01\n2.0e+00 3.0e+00 2.0e+01",
    ];
    check(&numbered.map(|text| (text, NUMBERED)));
}

#[test]
fn edge_lists_with_gaps_and_doubts() {
    check(&[
        (
            CSV,
            "4 nodes: São Paulo-Rio de Janeiro 357.6, São Paulo-Brasília 1015.25, \
             Brasília-Belém 1596, Belém-Rio de Janeiro 2450.5",
        ),
        ("A,B\nB,C", "3 nodes: A-B ?100, B-C ?100"),
        ("A,B\nB,C,20\nC,D,30", "4 nodes: A-B ?30, B-C 20, C-D 30"),
        ("from,to,capacity\nA,B,400", "2 nodes: A-B ?100 | Ignored 1 column"),
        ("4\n2\n1 2 5\n2 3 6", "4 nodes: 1-2 5, 2-3 6 | \"4\" alone"),
        ("3\n5\n1 2 5\n2 3 6", "3 nodes: 1-2 5, 2-3 6 | announces 3 nodes and 5 links"),
        ("A;B;1.200\nB;C;20,5", "3 nodes: A-B 1200, B-C 20.5"),
        ("A,B,\"1,200\"\nB,C,20.5", "3 nodes: A-B 1200, B-C 20.5"),
        ("A,B,\"1,200\"\nB,C,20", r#"error: line 1: link from "A" to "B": the length "1,200" is ambiguous"#),
        ("A B 800\nB C 1.200", r#"error: line 2: link from "B" to "C": the length "1.200" is ambiguous"#),
        ("A B 800\nB C 336.951", "3 nodes: A-B 800, B-C 336.951"),
        ("from,to,km\nA,B,10,5", "error: line 2: \"A B 10 5\" has 4 cells"),
        ("A,B,far\nB,C,20", r#"error: line 1: link from "A" to "B": the length "far" is not a number"#),
        ("A,B,10\n\nB\nB,C,20", r#"error: line 3: the link from "B" has no target"#),
    ]);
}

#[test]
fn matrices_in_many_layouts() {
    let named = [
        ",A,B,C\nA,0,10.5,0\nB,10.5,0,20\nC,0,20,0",
        "Distances (m)\nA B C\nA - 10500 -\nB 10500 - 20000\nC - 20000 -",
        "A;B;C\n0;10,5;inf\n10,5;0;20\ninf;20;0",
        ",A,B,C\nA,,10.5,\nB,,,20\nC,,,",
    ];
    check(&named.map(|text| (text, NAMED)));
    let numbered = [
        "3\n0 10.5 0\n10.5 0 20\n0 20 0",
        "0 10.5 0\n0 0 20\n0 0 0",
        "0 10.5 0\n0 20\n0",
        "3\n10.5 0\n20",
        ",1,2,3\n1,0,10.5,0\n2,10.5,0,20\n3,0,20,0",
    ];
    check(&numbered.map(|text| (text, NUMBERED)));
    check(&[
        (MATRIX, "4 nodes: Köln-Bonn 27.5, Köln-Trier 1160.25, Bonn-Mainz 140, Mainz-Trier 120"),
        ("0\n10.5 0\n0 20 0", "3 nodes: 2-1 10.5, 3-2 20"),
        ("3\n10.5\n0 20", "3 nodes: 2-1 10.5, 3-2 20"),
        ("0 0 0 5\n0 0 0 6\n0 0 0 7\n5 6 7 0", "4 nodes: 1-4 5, 2-4 6, 3-4 7"),
        ("0 1 0\n1 0 1\n0 1 0", "3 nodes: 1-2 ?100, 2-3 ?100 | weight 1"),
        ("999 5 999 999\n5 999 6 999\n999 6 999 7\n999 999 7 999", "4 nodes: 1-2 5, 2-3 6, 3-4 7 | no link"),
        ("0 5 0 0\n5 0 6\n0 6 0 7\n0 0 7 0", "error: line 2: this row has 3 values"),
        ("0 5 far 0\n5 0 6 0\n0 6 0 7\n0 0 7 0", r#"error: line 1: link from "1" to "3": the length "far""#),
        ("4\n0 5 0\n5 0 6\n0 6 0", "error: line 1: this line announces 4 nodes"),
    ]);
}
