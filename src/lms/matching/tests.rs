use super::RowMatch::*;
use super::*;
use crate::lms::gradebook::GradebookOptions;
use crate::lms::owner::Submitter;

const BRIGHTSPACE: &str = "Username,OrgDefinedId,First Name,Last Name,Email,CNF Points Grade\n";
const GROUPS: &str = "Identifier,Full name,Group,Grade\n";

fn matches(header: &str, rows: &str, claims: &[OwnerClaim<'_>]) -> Vec<RowMatch> {
    let export = format!("{header}{rows}");
    let gradebook =
        Gradebook::parse(export.as_bytes(), &GradebookOptions::default(), 10.0).unwrap();
    match_people(&gradebook, claims).unwrap()
}

fn claim<'a>(lms: impl Into<Option<Lms>>, key: &'a str, name: &'a str) -> OwnerClaim<'a> {
    OwnerClaim {
        lms: lms.into(),
        key,
        name,
        owner: &Ownership::Id,
    }
}

#[test]
fn a_file_name_may_be_an_id_or_a_name_in_either_order() {
    let rows = "ab,42,A,B\nnv,2,Noor,van Dijk\ncd,3,C,D,cd9@example.edu";
    let claims = ["0042", "van-dijk_noor", "CD9"].map(|key| claim(None, key, ""));
    assert_eq!(
        matches(BRIGHTSPACE, rows, &claims),
        [Sure(0, Basis::Id), Sure(1, Basis::Name), Sure(2, Basis::Id)]
    );
}

#[test]
fn a_name_may_lose_its_gaps_but_not_move_them() {
    let found = |key| {
        matches(
            BRIGHTSPACE,
            "a,1,Ann,Ali\nb,2,Anna,Li",
            &[claim(None, key, "")],
        )
    };
    assert_eq!(found("ann_ali"), [Sure(0, Basis::Name), Nobody]);
    assert_eq!(found("annali"), [Unsure(vec![0]), Unsure(vec![0])]);
    assert_eq!(found("an_nali"), [Nobody, Nobody]);
}

#[test]
fn repeated_names_are_never_guessed() {
    let claims = ["71", "72"].map(|key| claim(Lms::Brightspace, key, "Kim Lo"));
    assert_eq!(
        matches(BRIGHTSPACE, "a,71,Kim,Lo\nb,5,Kim,Lo", &claims[..1]),
        [Unsure(vec![0]), Unsure(vec![0])]
    );
    assert_eq!(
        matches(BRIGHTSPACE, "a,1,Kim,Lo", &claims),
        [Unsure(vec![0, 1])]
    );
}

#[test]
fn brightspaces_number_tells_namesakes_apart_once_it_is_seen_to_be_the_exports() {
    let claims = [
        claim(Lms::Brightspace, "71", "Kim Lo"),
        claim(Lms::Brightspace, "73", "Sam Roy"),
    ];
    assert_eq!(
        matches(
            BRIGHTSPACE,
            "a,71,Kim,Lo\nb,72,Kim,Lo\nc,73,Sam,Roy",
            &claims
        ),
        [Sure(0, Basis::Id), Nobody, Sure(1, Basis::Id)]
    );
}

#[test]
fn one_persons_login_may_be_anothers_name() {
    assert_eq!(
        matches(
            BRIGHTSPACE,
            "kimlo,1,Kim,Long\nklo,2,Kim,Lo",
            &[claim(None, "kimlo", "")]
        ),
        [Unsure(vec![0]), Unsure(vec![0])]
    );
}

#[test]
fn a_submitters_number_address_and_name_must_not_contradict_each_other() {
    let found = |[name, number, email]: [&str; 3]| {
        let owner = Ownership::Submitters(vec![Submitter {
            name: name.into(),
            number: number.into(),
            email: email.into(),
        }]);
        let claims = [OwnerClaim {
            owner: &owner,
            ..claim(Lms::Gradescope, "x", "")
        }];
        matches(
            BRIGHTSPACE,
            "a,N1,Kim,Lo,k@example.edu\nb,N2,Sam,Roy,s@example.edu",
            &claims,
        )
    };
    let unsure = || Unsure(vec![0]);
    assert_eq!(
        found(["Kimberly Lo", "n1", ""]),
        [Sure(0, Basis::Id), Nobody]
    );
    assert_eq!(
        found(["", "", "K@example.edu"]),
        [Sure(0, Basis::Id), Nobody]
    );
    assert_eq!(
        found(["Kim Lo", "", "kim@home.example"]),
        [Sure(0, Basis::Name), Nobody]
    );
    assert_eq!(found(["Kim Lo", "N2", ""]), [unsure(), unsure()]);
    assert_eq!(found(["", "N1", "s@example.edu"]), [unsure(), unsure()]);
    assert_eq!(found(["Mira Pike", "N1", ""]), [unsure(), Nobody]);
    assert_eq!(found(["Kim Lo", "N7", ""]), [unsure(), Nobody]);
}

#[test]
fn an_lms_id_never_falls_back_on_the_name() {
    assert_eq!(
        matches(
            "Student,ID,CNF\n",
            "\"Lo, Kim\",712",
            &[claim(Lms::Canvas, "713", "lokim")]
        ),
        [Nobody]
    );
}

#[test]
fn a_moodle_number_needs_its_name_in_any_script() {
    let found = |own, written| {
        matches(
            "Identifier,Full name,Grade\n",
            &format!("Participant 7,{own}"),
            &[claim(Lms::Moodle, "7", written)],
        )
    };
    for (own, written) in [
        ("Kim Lo", "Red team"),
        ("Kim Lo", "Team Kim"),
        ("Anna Li", "Ann Ali"),
        ("Юна Ким", "Синие"),
        ("Kim Lo", "红队"),
    ] {
        assert_eq!(found(own, written), [Nobody], "{written}");
    }
    for (own, written) in [
        ("Jo O'Neil", "Jo ONeil"),
        ("Zoë Lo", "ZoŽ Lo"),
        ("Юна Ким", "Ким Юна"),
        ("Юна Ким", "╨«╨╜╨░"),
        ("Kim Lo", "Red-Kim Lo"),
        ("Kim Lo", ""),
    ] {
        assert_eq!(found(own, written), [Sure(0, Basis::Id)], "{written}");
    }
}

#[test]
fn a_moodle_group_matches_its_members_as_moodle_spells_it() {
    let rows = "Participant 7,A B,R-1\nParticipant 8,C D,R&D_1\nParticipant 9,E F,R&D_1";
    let member = || Sure(0, Basis::Group);
    assert_eq!(
        matches(GROUPS, rows, &[claim(Lms::Moodle, "7", "RD 1")]),
        [Nobody, member(), member()]
    );
    assert_eq!(
        matches(GROUPS, rows, &[claim(Lms::Moodle, "7", "r+1")]),
        [Unsure(vec![0]), Nobody, Nobody]
    );
}

#[test]
fn groups_that_a_download_spells_alike_are_held() {
    assert_eq!(
        matches(
            GROUPS,
            "Participant 7,A B,A/1\nParticipant 8,C D,A1",
            &[claim(Lms::Moodle, "50", "A1")]
        ),
        [Unsure(vec![0]), Unsure(vec![0])]
    );
}

#[test]
fn a_participant_under_another_name_is_held() {
    let claims = [
        claim(Lms::Moodle, "7", "Kim Lo"),
        claim(Lms::Moodle, "8", "Mira Pike"),
    ];
    assert_eq!(
        matches(
            "Identifier,Full name,Grade\n",
            "Participant 7,Kim Lo\nParticipant 8,Sam Roy",
            &claims
        ),
        [Sure(0, Basis::Id), Unsure(vec![1])]
    );
}
