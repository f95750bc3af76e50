//! Finding nodes by what the user types.

use crate::network::Node;

/// The positions of the nodes whose name or id holds `query`, whatever the letter case and accents.
/// Whole names come first, and then those that begin with it. An empty query finds all, in their order.
pub fn find_nodes(nodes: &[Node], query: &str) -> Vec<usize> {
    let query = folded(query.trim());
    let mut whole = Vec::new();
    let mut beginning = Vec::new();
    let mut inside = Vec::new();
    for (position, node) in nodes.iter().enumerate() {
        let names = [folded(node.label()), folded(&node.id)];
        if names.contains(&query) {
            whole.push(position);
        } else if names.iter().any(|name| name.starts_with(&query)) {
            beginning.push(position);
        } else if names.iter().any(|name| name.contains(&query)) {
            inside.push(position);
        }
    }
    [whole, beginning, inside].concat()
}

/// Lower case, and without the accents of the Latin alphabets.
fn folded(text: &str) -> String {
    const ACCENTED: [(char, &str); 15] = [
        ('a', "àáâãäåāăą"),
        ('c', "çćč"),
        ('d', "ďđ"),
        ('e', "èéêëēėęě"),
        ('g', "ğģ"),
        ('i', "ìíîïīįı"),
        ('l', "ļľł"),
        ('n', "ñńņň"),
        ('o', "òóôõöøő"),
        ('r', "ř"),
        ('s', "śşšș"),
        ('t', "ţťț"),
        ('u', "ùúûüūůűų"),
        ('y', "ýÿ"),
        ('z', "źżž"),
    ];
    let mut plain = String::with_capacity(text.len());
    for letter in text.to_lowercase().chars() {
        if letter.is_ascii() {
            plain.push(letter);
        } else if let Some(&(base, _)) = ACCENTED.iter().find(|(_, accented)| accented.contains(letter)) {
            plain.push(base);
        } else if !('\u{300}'..='\u{36f}').contains(&letter) {
            plain.push(letter);
        }
    }
    plain
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_likeliest_node_comes_first() {
        let named = |id: &str, name: &str| Node { name: Some(name.to_owned()), ..Node::new(id) };
        let nodes = [named("7", "New York"), named("8", "Yorkton"), named("9", "York"), named("17", "Łódź")];
        assert_eq!(find_nodes(&nodes, " york"), [2, 1, 0]);
        assert_eq!(find_nodes(&nodes, "LODZ"), [3]);
        assert_eq!(find_nodes(&nodes, "7"), [0, 3]);
        assert_eq!(find_nodes(&nodes, ""), [0, 1, 2, 3]);
        assert!(find_nodes(&nodes, "Paris").is_empty());
    }
}
