//! Workshops that stand before the first turn.

use super::*;
use crate::machine::read_ron;

fn setup(text: &str) -> Setup {
    read_ron(text).unwrap()
}

#[test]
fn a_workshop_that_the_level_built_works_in_the_first_turn() {
    let setup = setup("(built: [(tile: 1, workshop: Trader)])");
    assert!(Armok::check(&setup).is_ok());
    let orders = Arc::new(Orders::parse("+w").unwrap());
    let run = Run { fortress: Armok::start(&orders, &setup, 0), ports: Ports::with_input([7]) };
    assert_eq!(run.after(1).fortress.dwarves[0].rocks, 7);
}

#[test]
fn a_workshop_that_cannot_stand_there_is_refused() {
    for (built, why) in [
        ("(tile: 0, workshop: Trader)", "tile 0: only tiles 1 to 3 have a floor"),
        ("(tile: 4, workshop: Trader)", "tile 4: only tiles 1 to 3 have a floor"),
        ("(tile: 2, workshop: Trader), (tile: 2, workshop: Manager)", "a workshop already"),
        ("(tile: 3, workshop: Jail)", "the jail cannot stand on tile 3: that needs `rules: Deep`"),
    ] {
        let refusal = Armok::check(&setup(&format!("(built: [{built}])"))).unwrap_err();
        assert!(refusal.message.contains(why), "{}", refusal.message);
    }
}
