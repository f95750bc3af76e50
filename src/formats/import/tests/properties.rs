//! Seeded round trips and mangled input.

use super::*;
use crate::formats::export;
use crate::network::{Link, Node, Position, Random, Role, Scenario};

fn random_network(random: &mut Random) -> Scenario {
    let mut scenario = Scenario { name: "North & <South>".into(), ..Scenario::blank() };
    let geographic = random.below(2) == 0;
    for index in 0..random.between(1, 12) {
        let stem = ["", "n", "Zürich ", "a\"b'", "<&amp;>", "東京", "x\ny\t"][random.below(7)];
        let x = random.unit() * 360.0 - 180.0;
        let y = random.unit() * 180.0 - 90.0;
        scenario.nodes.push(Node {
            id: format!("{stem}{index}"),
            name: (random.below(2) == 0).then(|| format!("{index}{stem}.")),
            position: Some(if geographic { Position::Geo { lon: x, lat: y } } else { Position::Plane { x, y } }),
            role: Role::ALL[random.below(3)],
        });
        for other in 0..index {
            if random.below(3) == 0 {
                let km_source = KmSource::ALL[random.below(3)];
                let km = [1.0, 1.234, 1e-7, 0.1 + random.unit() * 5e3][random.below(4)];
                let link = Link::new(&scenario.nodes[index].id, &scenario.nodes[other].id, km);
                scenario.links.push(Link { km_source, ..link });
            }
        }
    }
    scenario
}

#[test]
fn exports_import_back_to_the_same_network() {
    for seed in 0..200 {
        let scenario = random_network(&mut Random::new(seed));
        for text in [export::graphml(&scenario), export::node_link(&scenario), scenario.to_json()] {
            assert_eq!(import(text.as_bytes()).map(|imported| imported.scenario), Ok(scenario.clone()), "seed {seed}");
        }
    }
}

#[test]
fn a_network_reads_the_same_as_an_edge_list_and_as_a_matrix() {
    for seed in 0..600 {
        let mut random = Random::new(seed);
        let size = random.between(3, 9);
        let separator = [",", ";", "\t", " "][random.below(4)];
        let mut km = vec![vec![0; size]; size];
        let mut rows = String::new();
        let mut links = Vec::new();
        for (a, b) in (0..size).flat_map(|a| (a + 1..size).map(move |b| (a, b))) {
            if b == size - 1 || random.below(3) == 0 {
                let length = random.between(2, 3000);
                km[a][b] = length;
                km[b][a] = length;
                rows += &format!("{}{separator}{}{separator}{length}\n", a + 1, b + 1);
                links.push(format!("{}-{} {length}", a + 1, b + 1));
            }
        }
        let line = |row: &[usize]| row.iter().map(usize::to_string).collect::<Vec<_>>().join(separator) + "\n";
        let full: String = km.iter().map(|row| line(row)).collect();
        let upper: String = km.iter().enumerate().map(|(index, row)| line(&row[index..])).collect();
        let top = ["".to_owned(), format!("{size}\n"), "Backbone lengths\n".to_owned()];
        let expected = format!("{size} nodes: {}", links.join(", "));
        check(&[rows, full, upper].map(|body| (top[random.below(3)].clone() + &body, expected.as_str())));
    }
}

#[test]
fn mangled_files_are_read_or_refused() {
    let mut files =
        vec![GML, GRAPHML, GNPY, CSV, MATRIX, SCENARIO, "3\n5\n0 6\n", "A\nB 5\nC 0 6\n", "3 2\n0 1 5\n1 2 6\n"];
    files.extend(manual_examples().into_iter().map(|(_, text)| text));
    let pieces: Vec<&str> =
        "[ ] { } ( ) < > \" , ; \t \n # & 0 -1 1e308 1e-320 NaN é 4294967296 ,,".split(' ').chain([" "]).collect();
    for seed in 0..20_000 {
        let mut random = Random::new(seed);
        let mut bytes = files[random.below(files.len())].as_bytes().to_vec();
        for _ in 0..random.between(1, 4) {
            let start = random.below(bytes.len() + 1);
            let end = (start + [0, 1, 5, 40][random.below(4)]).min(bytes.len());
            let replacement = match random.below(4) {
                0 => Vec::new(),
                1 => bytes[start..end].repeat(2),
                2 => vec![random.below(256) as u8],
                _ => pieces[random.below(pieces.len())].into(),
            };
            bytes.splice(start..end, replacement);
        }
        match import(&bytes) {
            Ok(imported) => assert_eq!(imported.scenario.validate(), Ok(()), "seed {seed}"),
            Err(error) => assert!(error.to_string().len() > 10, "seed {seed}"),
        }
    }
}
