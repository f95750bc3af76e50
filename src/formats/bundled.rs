//! The networks that come with the program. NOTICE.md has their credits.

use crate::network::{InputError, Scenario, words::quoted};

pub struct Bundled {
    /// The name in links and flags.
    pub key: &'static str,
    #[cfg(feature = "page")]
    pub title: &'static str,
    text: &'static str,
}

macro_rules! bundle {
    ($key:literal, $title:literal) => {
        Bundled {
            key: $key,
            #[cfg(feature = "page")]
            title: $title,
            text: include_str!(concat!("../../public/networks/", $key, ".json")),
        }
    };
}

pub const NETWORKS: [Bundled; 7] = [
    bundle!("nobel-us", "NSF, 14 nodes"),
    bundle!("janos-us", "US backbone, 26 nodes"),
    bundle!("nobel-eu", "Europe, 28 nodes"),
    bundle!("cost266", "Europe, 37 nodes"),
    bundle!("germany50", "Germany, 50 nodes"),
    bundle!("hierarchy-beats-tree", "A hierarchy beats a tree"),
    bundle!("two-servers-beat-one", "Two servers beat one"),
];

pub fn open(key: &str) -> Result<Scenario, InputError> {
    match NETWORKS.iter().find(|network| network.key == key) {
        Some(network) => Scenario::from_json(network.text),
        None => Err(InputError::new(format!("there is no bundled network {}", quoted(key)))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Model, Options, Status, solve};

    fn highest_slot(key: &str, model: Model) -> u32 {
        let plan = solve(&open(key).unwrap(), &Options { model, ..Options::default() }).unwrap().remove(0);
        assert_eq!(plan.status, Status::Optimal, "{key}");
        plan.max_slot.unwrap()
    }

    #[test]
    fn every_network_opens_and_is_solved() {
        assert!(NETWORKS.iter().all(|network| highest_slot(network.key, Model::MsmLh) >= 2));
    }

    #[test]
    fn the_small_examples_show_what_their_titles_say() {
        assert_eq!([Model::MsmLh, Model::MsmLt].map(|model| highest_slot("hierarchy-beats-tree", model)), [2, 4]);
        assert_eq!([Model::MsmLh, Model::SsmLh].map(|model| highest_slot("two-servers-beat-one", model)), [2, 3]);
    }
}
