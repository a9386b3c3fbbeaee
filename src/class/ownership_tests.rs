//! Made-up classes full of groups, similar names and colliding ids, as each LMS would export them.
//! Whatever a row of the gradebook is matched to must be that student's own work.

use fastrand::Rng;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::download::Download;
use super::roster::roster;
use crate::lms::feedback_zip::pack;
use crate::lms::gradebook::{Gradebook, GradebookOptions};
use crate::spreadsheet::to_csv;

/// What names and numbers are drawn from. The numbers serve for every series of ids.
struct Pools {
    names: &'static [(&'static str, &'static str)],
    logins: &'static [&'static str],
    groups: &'static [&'static str],
    numbers: &'static [u32],
    files: &'static [&'static str],
}

const TREACHEROUS: Pools = Pools {
    names: &[
        ("Ann", "Ali"),
        ("Anna", "Li"),
        ("Kim", "Lo"),
        ("Kim", "Lo"),
        ("Lo", "Kim"),
        ("Kim", "Park"),
        ("Student", "1"),
        ("Юна", "Ким"),
        ("Иво", "Ким"),
        ("Jo", "O'Neil"),
    ],
    logins: &[
        "pike", "m_pike", "3_pike", "3_m_pike", "attempt", "007", "7", "kimlo", "31",
    ],
    groups: &[
        "T1-11",
        "T11-1",
        "T111",
        "A/1",
        "A1",
        "team_1",
        "team 1",
        "lab_31_2",
        "C++",
        "C#",
        "Red",
        "red",
        "Синие",
        "Красные",
        "Ann Ali",
        "31",
    ],
    numbers: &[1, 2, 11, 31, 101, 131, 1101, 7101, 17101, 9001],
    files: &["", "2_", "31_101_", "LATE_1_2_", "question_1_2_"],
};

const PLAIN: Pools = Pools {
    names: &[
        ("Mira", "Pike"),
        ("Noor", "van Dijk"),
        ("Zoë", "Roy"),
        ("Jo", "O'Neil"),
        ("Юна", "Ким"),
        ("Sam", "Lee-Oak"),
        ("Kim", "Lo"),
    ],
    logins: &["mp1", "st_nv", "st_zr", "jo.n", "yk", "sam_l", "klo"],
    groups: &[
        "T1-11",
        "T11-1",
        "team_2",
        "Lab 4 & 5",
        "Синие",
        "R/B",
        "group_12_3",
    ],
    numbers: &[1101, 1102, 1203, 1304, 1505, 1606, 1707, 1808],
    files: &["", "hw_3_", "2_1_"],
};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Export {
    Canvas,
    CanvasQuiz,
    Moodle,
    MoodleInGreek,
    Blackboard,
    Brightspace,
    BrightspaceWithNumbers,
    Gradescope,
}

const EXPORTS: [Export; 8] = [
    Export::Canvas,
    Export::CanvasQuiz,
    Export::Moodle,
    Export::MoodleInGreek,
    Export::Blackboard,
    Export::Brightspace,
    Export::BrightspaceWithNumbers,
    Export::Gradescope,
];

#[derive(Debug)]
struct Pupil {
    given: &'static str,
    surname: &'static str,
    login: &'static str,
    user_id: u32,
    school_id: u32,
    /// The position of their work.
    work: usize,
}

#[derive(Debug)]
struct Work {
    group: Option<&'static str>,
    /// The group's id, or the attachment's.
    number: u32,
    is_handed_in: bool,
    file: String,
}

#[derive(Debug)]
struct Course {
    export: Export,
    pupils: Vec<Pupil>,
    works: Vec<Work>,
    /// The pupils from here on have left, and are not in the gradebook.
    listed: usize,
}

impl Pupil {
    fn name(&self) -> String {
        format!("{} {}", self.given, self.surname)
    }
}

impl Course {
    fn new(export: Export, pools: &Pools, rng: &mut Rng) -> Self {
        fn shuffled<T: Copy>(pool: &[T], rng: &mut Rng) -> Vec<T> {
            let mut pool = pool.to_vec();
            rng.shuffle(&mut pool);
            pool
        }
        let size = rng.usize(1..=7);
        let may_group = matches!(
            export,
            Export::Canvas | Export::Moodle | Export::MoodleInGreek | Export::Gradescope
        );
        let in_groups = may_group && rng.bool();
        let work_count = if in_groups { rng.usize(1..=size) } else { size };
        let (names, logins, groups) = (
            shuffled(pools.names, rng),
            shuffled(pools.logins, rng),
            shuffled(pools.groups, rng),
        );
        let [user_ids, mut school_ids, numbers] = [(); 3].map(|()| shuffled(pools.numbers, rng));
        if export == Export::Brightspace {
            // Each has the next one's user id. Two series that agree throughout would be one.
            school_ids = user_ids[1..].to_vec();
        }
        let pupils: Vec<Pupil> = (0..size)
            .map(|at| Pupil {
                given: names[at].0,
                surname: names[at].1,
                login: logins[at],
                user_id: user_ids[at],
                school_id: school_ids[at],
                work: at % work_count,
            })
            .collect();
        let works: Vec<Work> = (0..work_count)
            .map(|at| Work {
                group: in_groups.then_some(groups[at]),
                number: numbers[at],
                is_handed_in: at == 0 || rng.u8(..4) > 0,
                file: format!("{}work{at}.txt", rng.choice(pools.files).unwrap()),
            })
            .collect();
        Self {
            export,
            pupils,
            works,
            listed: size,
        }
    }

    /// Takes the last pupil off the gradebook, unless a double would be left that no export tells apart.
    fn with_leaver(mut self) -> Self {
        let last = self.pupils.last().unwrap();
        let group = self.works[last.work].group.unwrap_or_default();
        let has_double = ["Kim Lo", "Lo Kim"].contains(&&*last.name())
            || ["007", "7"].contains(&last.login)
            || ["A/1", "A1", "team_1", "team 1"].contains(&group);
        self.listed -= usize::from(self.listed > 1 && !has_double);
        self
    }

    fn members(&self, work: usize) -> impl Iterator<Item = &Pupil> {
        self.pupils.iter().filter(move |pupil| pupil.work == work)
    }

    fn download(&self) -> Vec<(String, String)> {
        let mut files = Vec::new();
        let mut metadata = String::from("---\n");
        for (at, work) in self
            .works
            .iter()
            .enumerate()
            .filter(|(_, work)| work.is_handed_in)
        {
            let (pupil, number, file) = (self.members(at).next().unwrap(), work.number, &work.file);
            let (id, name) = (pupil.user_id, pupil.name());
            // Canvas has more files than users, though their ids may still collide.
            let attachment = if number > 2000 {
                number
            } else {
                number + 20_000
            };
            let sortable = format!("{}, {}", pupil.surname, pupil.given).to_lowercase();
            let path = match self.export {
                Export::Canvas => {
                    let owner = work.group.map_or(sortable, str::to_lowercase);
                    let owner = owner.replace(|c: char| !c.is_alphanumeric() && c != '_', "");
                    format!(
                        "{owner}_{}{id}_{}_{file}",
                        ["", "LATE_"][at % 2],
                        attachment
                    )
                }
                Export::CanvasQuiz => {
                    let owner = sortable.replace(' ', "_").replace(
                        |c: char| !c.is_ascii_alphanumeric() && !"_-".contains(c),
                        "",
                    );
                    format!("{owner}{id}_question_7101_{attachment}_{file}")
                }
                Export::Moodle | Export::MoodleInGreek => {
                    let (owner, id) = work.group.map_or((&*name, id), |group| (group, number));
                    let owner = owner.replace('_', " ").replace(['/', '&', '\''], "");
                    format!("{owner}_{id}_assignsubmission_file/{file}")
                }
                Export::Blackboard => {
                    let stem = format!("HW_3_{}_intento_2025-11-04-10-00-00", pupil.login);
                    files.push((
                        format!("{stem}.txt"),
                        format!("Nombre: {name} ({})\n", pupil.login),
                    ));
                    format!("{stem}_{file}")
                }
                Export::Brightspace => format!("{id}-55 - {name} - Nov 4, 2025 905 AM/{file}"),
                Export::BrightspaceWithNumbers => format!(
                    "{id}-55 - {} - {name}- Nov 4, 2025 905 AM - {file}",
                    pupil.school_id
                ),
                Export::Gradescope => {
                    metadata += &format!("submission_{number}:\n  :submitters:\n");
                    for member in self.members(at) {
                        metadata += &format!(
                            "  - :name: {}\n    :sid: '{}'\n",
                            member.name(),
                            member.school_id
                        );
                    }
                    format!("submission_{number}/{file}")
                }
            };
            files.push((path, String::new()));
        }
        if self.export == Export::Gradescope {
            files.push(("submission_metadata.yml".to_owned(), metadata));
        }
        files
    }

    fn gradebook(&self) -> Vec<u8> {
        let header = match self.export {
            Export::Canvas | Export::CanvasQuiz | Export::Gradescope => {
                "Student;ID;SIS User ID;SIS Login ID;Section;CNF (5)"
            }
            Export::Moodle => {
                "Identifier;Full name;Status;Group;Grade;Maximum grade;Grade can be changed;Last modified (grade)"
            }
            Export::MoodleInGreek => {
                "Κωδικός;Ονοματεπώνυμο;Κατάσταση;Ομάδα;Βαθμός;Μέγιστος;Αλλάζει;Τροποποίηση"
            }
            Export::Blackboard => {
                "Last Name;First Name;Username;Student ID;CNF [Total Pts: 10 Score] |5"
            }
            Export::Brightspace | Export::BrightspaceWithNumbers => {
                "Last Name;First Name;Username;OrgDefinedId;CNF Points Grade"
            }
        };
        let row = |pupil: &Pupil| {
            let Pupil {
                given,
                surname,
                login,
                user_id,
                school_id,
                work,
            } = pupil;
            let group = self.works[*work].group.unwrap_or_default();
            match self.export {
                Export::Canvas | Export::CanvasQuiz | Export::Gradescope => {
                    format!("{surname}, {given};{user_id};{school_id};{login};A;")
                }
                Export::Moodle | Export::MoodleInGreek => {
                    format!("Participant {user_id};{given} {surname};x;{group};;10.00;x;-")
                }
                _ => format!("{surname};{given};{login};{school_id};"),
            }
        };
        let mut rows: Vec<Vec<String>> = [header.to_owned()]
            .into_iter()
            .chain(self.pupils[..self.listed].iter().map(row))
            .map(|row| row.split(';').map(str::to_owned).collect())
            .collect();
        if matches!(self.export, Export::Moodle | Export::MoodleInGreek)
            && self.works[0].group.is_none()
        {
            rows.iter_mut().for_each(|cells| drop(cells.remove(3)));
        }
        to_csv(rows, &mut csv::WriterBuilder::new(), false).unwrap()
    }

    /// For each row of the gradebook, the paths of the uploads that it is matched to.
    fn matched_files(&self) -> Vec<Vec<String>> {
        let files = self.download();
        let zip = tempfile::Builder::new().suffix(".zip").tempfile().unwrap();
        let entries = files
            .iter()
            .map(|(path, text)| (path.as_str(), Ok(text.clone().into_bytes())));
        std::fs::write(&zip, pack(entries).unwrap()).unwrap();
        let gradebook =
            Gradebook::parse(&self.gradebook(), &GradebookOptions::default(), 10.0).unwrap();
        let download = Download::open(zip.path(), None, Some(&gradebook), &[]).unwrap();
        let mut matched = vec![Vec::new(); self.listed];
        for student in roster(&download, Some(&gradebook)).unwrap_or_default() {
            let paths = student
                .submission
                .iter()
                .flat_map(|it| &it.files)
                .map(|file| file.entry.path.clone());
            let uploads: Vec<String> = paths.filter(|path| path.contains("work")).collect();
            student
                .rows
                .iter()
                .for_each(|&row| matched[row].extend(uploads.clone()));
        }
        matched
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn work_reaches_its_own_students_row_or_none(seed: u64) {
        let mut rng = Rng::with_seed(seed);
        for export in EXPORTS {
            let course = Course::new(export, &TREACHEROUS, &mut rng);
            let course = if rng.bool() { course.with_leaver() } else { course };
            for (pupil, files) in course.pupils.iter().zip(course.matched_files()) {
                prop_assert!(
                    files.iter().all(|path| path.ends_with(&course.works[pupil.work].file)),
                    "{pupil:?} got {files:?} of {:#?} with\n{}", course.download(), String::from_utf8_lossy(&course.gradebook())
                );
            }
        }
    }

    #[test]
    fn where_nothing_collides_all_work_reaches_its_row(seed: u64) {
        let mut rng = Rng::with_seed(seed);
        for export in EXPORTS {
            let course = Course::new(export, &PLAIN, &mut rng);
            for (at, (pupil, files)) in course.pupils.iter().zip(course.matched_files()).enumerate() {
                // Canvas names only one member of a group.
                let is_due = course.works[pupil.work].is_handed_in && (export != Export::Canvas || at == pupil.work);
                prop_assert_eq!(
                    files.len(), usize::from(is_due),
                    "{:?} in {:#?} with\n{}", pupil, course.download(), String::from_utf8_lossy(&course.gradebook())
                );
            }
        }
    }
}
