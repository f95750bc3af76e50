use super::prose::{Piece, pieces};
use super::*;
use crate::network::{Model, Scenario};
use crate::plan::{Rule, verify};
use crate::solver::tests::star;

#[test]
fn every_number_in_a_lesson_is_the_solvers_and_every_term_is_in_the_glossary() {
    let glossary = glossary();
    let mut faults = Vec::new();
    let mut checked = 0;
    for lesson in lessons() {
        for (done, text) in texts(&lesson) {
            let stage = lesson.stage(done).unwrap();
            let mut fault = |what: String| faults.push(format!("{} step {done}: {what}", lesson.key));
            for piece in pieces(text) {
                match piece {
                    Piece::Fact { name, value } => {
                        checked += 1;
                        let actual = facts::value(&stage, name);
                        if actual != value {
                            fault(format!("{name} is {actual}"));
                        }
                    }
                    Piece::Term { term, .. } => {
                        if !glossary.contains_key(&term.to_lowercase()) {
                            fault(format!("no term {term}"));
                        }
                    }
                    Piece::Text(text) => {
                        for word in text.split_whitespace() {
                            if word.starts_with(|first: char| first.is_ascii_digit()) {
                                fault(format!("{word} is not checked"));
                            }
                        }
                    }
                }
            }
        }
    }
    assert_eq!(faults, Vec::<String>::new());
    assert!(checked > 50);
}

/// Each text of a lesson, after the number of steps whose result it describes.
fn texts(lesson: &Lesson) -> Vec<(usize, &str)> {
    let mut texts = vec![(0, lesson.introduction.as_str())];
    for (done, step) in (1..).zip(&lesson.steps) {
        texts.push((done, &step.task));
        texts.push((done, &step.outcome));
    }
    texts
}

/// Each hierarchy is a first slot and the nodes clicked.
fn drawn(scenario: &Scenario, hierarchies: &[(u32, &str)]) -> Vec<crate::Hierarchy> {
    let mut draft = RouteDraft::default();
    for (index, &(slot, clicks)) in hierarchies.iter().enumerate() {
        draft.tip = None;
        for id in clicks.split(' ') {
            draft.click(scenario, id).unwrap();
        }
        draft.set_layer(scenario, index, "m", slot);
    }
    draft.hierarchies
}

#[test]
fn routes_are_scored_against_the_optimum_and_any_optimal_answer_gets_full_marks() {
    let instance = Exercise::new(star(8), Model::MsmLh).instance("").unwrap();
    let score = |hierarchies: &[(u32, &str)]| mark_routes(&instance, Model::MsmLh, &drawn(&star(8), hierarchies)).score;
    assert_eq!(score(&[(1, "S X A X B X C")]), 0);
    assert_eq!(score(&[(1, "S X A"), (2, "S X B"), (3, "S X C")]), 60);
    assert_eq!(score(&[(1, "S X A X B"), (2, "S X C")]), 100);
    assert_eq!(score(&[(2, "S X C X A"), (1, "S X B")]), 100);
}

#[test]
fn a_draft_may_branch_at_a_switch_for_the_verifier_to_object() {
    let scenario = star(8);
    let mut draft = RouteDraft::default();
    assert!(draft.click(&scenario, "X").unwrap_err().contains("starts at a data centre"));
    for id in ["S", "X", "A"] {
        draft.click(&scenario, id).unwrap();
    }
    assert!(draft.click(&scenario, "B").unwrap_err().contains("No link joins A and B"));
    draft.tip = Some((0, 1));
    draft.click(&scenario, "B").unwrap();
    assert_eq!(verify(&scenario, &scenario.requests[0], Model::MsmLh, &draft.hierarchies)[0].rule, Rule::Split);
}

#[test]
fn students_get_different_instances_that_show_the_point_and_can_earn_full_marks() {
    for exercise in exercises() {
        let instances = ["1001", "1002", "ab12"].map(|student| exercise.instance(student).unwrap());
        assert_eq!(exercise.instance(" AB12 ").unwrap().scenario, instances[2].scenario);
        assert_eq!(instances[0].scenario != instances[1].scenario, exercise.vary.is_some());
        for instance in instances {
            let work = Work { hierarchies: instance.best.hierarchies.clone(), placed: instance.placed.clone() };
            assert_eq!(exercise.mark(&instance, &work).unwrap().score, 100);
            assert_eq!(exercise.mark(&instance, &Work::default()).unwrap().score, 0);
            assert!(instance.hints().len() >= 2);
            if exercise.vary == Some(Phenomenon::HierarchyBeatsTree) {
                let tree = instance::proven(&instance.scenario, Model::MsmLt, false).unwrap();
                assert!(tree.max_slot.is_none_or(|slot| slot > instance.target));
            }
        }
    }
}

#[test]
fn placements_respect_locks_and_counts() {
    let mut exercise = Exercise::new(star(8), Model::MsmLh);
    exercise.task = Task::Place { role: crate::network::Role::Mc, count: 1, target: None };
    exercise.locked = vec!["A".into()];
    let instance = exercise.instance("").unwrap();
    assert_eq!((instance.before, instance.target, &instance.placed), (Some(2), 1, &vec!["X".to_owned()]));
    let mark = |ids: &[&str]| {
        exercise
            .mark(&instance, &Work { placed: ids.iter().map(|&id| id.into()).collect(), ..Work::default() })
            .unwrap()
    };
    assert_eq!(
        [&["X"][..], &["B"], &["A"], &["X", "B"]].map(|ids| (mark(ids).score, mark(ids).valid)),
        [(100, true), (0, true), (0, false), (0, false)]
    );
    exercise.locked.push("X".into());
    assert!(exercise.instance("").unwrap_err().to_string().contains("no placement lowers"));
}

#[test]
fn a_class_is_marked_afresh_and_every_file_gets_a_row() {
    let exercise = Exercise::new(star(8), Model::MsmLh).sealed();
    assert_eq!(Exercise::from_json(&exercise.to_json()).as_ref(), Ok(&exercise));
    let file = |student: &str, routes: &[(u32, &str)]| {
        let work = Work { hierarchies: drawn(&star(8), routes), placed: Vec::new() };
        Submission { exercise: exercise.id.clone(), student: student.into(), name: "=1+1".into(), work }.to_json()
    };
    let good = file("1", &[(1, "S X A X B"), (2, "S X C")]);
    let forged = file("2", &[(1, "S X A")]).replacen('{', "{\"score\": 100,", 1);
    let mut marker = Marker::new(&exercise);
    let rows = [good.clone(), forged, good.replace(&exercise.id, "other"), "{".into(), good]
        .map(|text| marker.mark("f.json", Ok(text)));
    assert_eq!(rows.each_ref().map(|row| row.score), [Some(100), Some(0), None, None, Some(100)]);
    assert!(rows[4].remark.contains("same student number"));
    assert!(marks_csv(&rows).contains("f.json,1,'=1+1,100,true,2,2,"));
}
