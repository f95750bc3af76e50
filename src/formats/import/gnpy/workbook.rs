//! GNPy's workbook: a sheet of sites, a sheet of the cables between them, and perhaps one of services.

use super::{Equipment, Kind, SPLICE_DB, add_network};
use crate::formats::import::draft::{Demand, Draft, Event, loose_form};
use crate::formats::import::syntax::{Place, table::TableRow, workbook::Worksheet};
use crate::formats::import::vocabulary::{Property, letters};
use crate::formats::import::{facts::Facts, numbers::is_blank};
use crate::network::{InputError, limits, words::quoted};
use std::collections::HashMap;

/// GNPy's length for a cable that has none.
const DEFAULT_KM: f64 = 80.0;
/// GNPy's headers are in the fifth row. A few more titles do no harm.
const MOST_TITLES: usize = 20;

pub struct Workbook<'a> {
    all: &'a [Worksheet],
    nodes: Listing<'a>,
    links: Listing<'a>,
    services: Option<Listing<'a>>,
}

/// The rows of a sheet below its header.
struct Listing<'a> {
    sheet: &'a Worksheet,
    header: usize,
    headings: Vec<String>,
}

/// A row of the sheet of nodes: a ROADM, or a hut that a line only passes through.
struct City<'a> {
    row: TableRow<'a>,
    cables: Vec<CableEnd>,
}

/// The two fibres of a cable at one of its ends, as indices of equipment.
#[derive(Clone, Copy)]
struct CableEnd {
    arriving: usize,
    leaving: usize,
}

impl<'a> Listing<'a> {
    /// The sheet of this name, if it has a header with all the `needed` headings.
    fn find(sheets: &'a [Worksheet], name: &str, needed: &[&str]) -> Option<Self> {
        let sheet = sheets.iter().find(|sheet| letters(&sheet.name) == name)?;
        for (header, row) in sheet.table.rows(0).take(MOST_TITLES).enumerate() {
            let headings: Vec<String> = row.cells().map(letters).collect();
            if needed.iter().all(|name| headings.iter().any(|heading| heading == name)) {
                return Some(Self { sheet, header, headings });
            }
        }
        None
    }

    fn rows(&self) -> impl Iterator<Item = TableRow<'a>> + use<'a> {
        self.sheet.table.rows(self.header + 1)
    }

    /// The cells under each heading that starts so. A cable's headings come twice: eastwards and westwards.
    fn cells(&self, row: TableRow<'a>, heading: &str) -> impl Iterator<Item = &'a str> {
        let columns = self.headings.iter().enumerate().filter(move |(_, own)| own.starts_with(heading));
        columns.map(move |(index, _)| row.cell(index))
    }

    fn cell(&self, row: TableRow<'a>, heading: &str) -> &'a str {
        self.cells(row, heading).next().unwrap_or_default()
    }
}

impl<'a> Workbook<'a> {
    pub fn among(sheets: &'a [Worksheet]) -> Option<Self> {
        Some(Self {
            all: sheets,
            nodes: Listing::find(sheets, "nodes", &["city", "type"])?,
            links: Listing::find(sheets, "links", &["nodea", "nodez"])?,
            services: Listing::find(sheets, "service", &["source", "destination"]),
        })
    }

    pub fn read(&self, draft: &mut Draft) -> Result<(), InputError> {
        let mut cities = Vec::new();
        for row in self.nodes.rows().filter(|&row| !self.nodes.cell(row, "city").is_empty()) {
            cities.push(City { row, cables: Vec::new() });
        }
        let mut elements = self.lay_cables(&mut cities, draft)?;
        for city in &cities {
            self.connect(city, &mut elements, draft);
        }
        add_network(&mut elements, draft)?;
        self.offer_services(draft);

        let read = [Some(&self.nodes), Some(&self.links), self.services.as_ref()];
        for sheet in self.all {
            if !read.iter().flatten().any(|listing| listing.sheet.name == sheet.name) {
                draft.report.add(Event::IgnoredTable, || format!("sheet {}", quoted(&sheet.name)));
            }
        }
        Ok(())
    }

    /// Makes two fibres of each cable, and tells the cities at its ends.
    fn lay_cables(&self, cities: &mut [City<'a>], draft: &mut Draft) -> Result<Vec<Equipment<'a>>, InputError> {
        let mut by_name = HashMap::new();
        for (index, city) in cities.iter().enumerate() {
            let name = self.nodes.cell(city.row, "city");
            if by_name.insert(loose_form(name), index).is_some() {
                return Err(node_place(city.row).error(format!("the city {} is listed twice", quoted(name))));
            }
        }
        let mut fibres = Vec::new();
        for row in self.links.rows() {
            let place = Place::Row("Links", row.line);
            let [a, z] = ["nodea", "nodez"].map(|end| self.links.cell(row, end));
            if a.is_empty() && z.is_empty() {
                continue;
            }
            limits::check_count("spans", fibres.len() / 2, 10 * limits::LINKS)?;
            let east = fibres.len();
            let west = east + 1;
            for (name, arriving, leaving) in [(a, west, east), (z, east, west)] {
                let unlisted = || place.error(format!("the city {} is not on the sheet \"Nodes\"", quoted(name)));
                let city = by_name.get(&loose_form(name)).ok_or_else(unlisted)?;
                cities[*city].cables.push(CableEnd { arriving, leaving });
            }
            // The way back is like the way there, except where it has figures of its own.
            let mut km = DEFAULT_KM;
            let mut distances = self.links.cells(row, "distance");
            if is_blank(self.links.cell(row, "distance")) {
                draft.report.add(Event::DefaultSpan, || format!("{}–{}", quoted(a), quoted(z)));
            }
            for (way, uid) in [format!("{a} → {z}"), format!("{z} → {a}")].into_iter().enumerate() {
                let number = |heading| {
                    let mut cells = self.links.cells(row, heading).take(way + 1).collect::<Vec<_>>();
                    cells.reverse();
                    cells.into_iter().find_map(|cell| cell.trim().parse::<f64>().ok())
                };
                let loss_db_per_km = number("lineicatt");
                let extra_db = number("conin").unwrap_or(0.0) + number("conout").unwrap_or(0.0);
                let stated = Facts::default().with(Property::Length, distances.next().unwrap_or_default());
                km = draft.km(&stated).map_err(|message| place.error(message))?.unwrap_or(km);
                fibres.push(Equipment { km, loss_db_per_km, extra_db, ..Equipment::new(place, uid, Kind::Fibre) });
            }
        }
        Ok(fibres)
    }

    /// As in GNPy, a city between exactly two cables is passed through unless it is marked as a ROADM.
    fn connect(&self, city: &City<'a>, elements: &mut Vec<Equipment<'a>>, draft: &mut Draft) {
        let cell = |heading| self.nodes.cell(city.row, heading);
        if let [one, other] = city.cables[..]
            && !cell("type").eq_ignore_ascii_case("roadm")
        {
            for (from, mut to) in [(one.arriving, other.leaving), (other.arriving, one.leaving)] {
                if cell("type").eq_ignore_ascii_case("fused") {
                    let splice = Equipment::new(node_place(city.row), cell("city").to_owned(), Kind::Splice);
                    elements.push(Equipment { extra_db: SPLICE_DB, next: vec![to], ..splice });
                    to = elements.len() - 1;
                }
                elements[from].next.push(to);
            }
            draft.report.add(Event::PassedThrough, || quoted(cell("city")));
            return;
        }
        let mut site = Equipment::new(node_place(city.row), format!("roadm {}", cell("city")), Kind::Site);
        site.location.set(Property::Name, cell("city"));
        site.location.set(Property::Lat, cell("latitude"));
        site.location.set(Property::Lon, cell("longitude"));
        let index = elements.len();
        for cable in &city.cables {
            site.next.push(cable.leaving);
            elements[cable.arriving].next.push(index);
        }
        elements.push(site);
    }

    fn offer_services(&self, draft: &mut Draft) {
        let Some(services) = &self.services else { return };
        for row in services.rows() {
            let [id, source, target, gbps] =
                ["routeid", "source", "destination", "pathbandwidth"].map(|heading| services.cell(row, heading));
            if !target.is_empty() {
                draft.offer_demand(Demand::new(Place::Row("Service", row.line), source, target, gbps).named(id));
            }
        }
    }
}

fn node_place(row: TableRow<'_>) -> Place {
    Place::Row("Nodes", row.line)
}
