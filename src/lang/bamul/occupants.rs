//! Which units stand on which square.

use std::collections::BTreeSet;

use super::Spot;

/// Up to so many units, looking through them all is quicker than keeping them sorted.
const FEW: usize = 64;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Occupants {
    /// By the index of the unit.
    places: Vec<Spot>,
    /// The same in order, if there are more than a [`FEW`].
    sorted: BTreeSet<(Spot, u32)>,
}

impl Occupants {
    /// The unit gets the next index.
    pub fn add(&mut self, at: Spot) {
        self.places.push(at);
        if self.places.len() > FEW {
            let known = self.sorted.len();
            self.sorted.extend(self.places[known..].iter().copied().zip(known as u32..));
        }
    }

    #[inline]
    pub fn relocate(&mut self, index: usize, to: Spot) {
        let from = std::mem::replace(&mut self.places[index], to);
        if self.places.len() > FEW {
            self.sorted.remove(&(from, index as u32));
            self.sorted.insert((to, index as u32));
        }
    }

    /// The indices of the units on a square, in order and from `first` on.
    #[inline]
    pub fn on(&self, spot: Spot, first: usize) -> impl Iterator<Item = usize> {
        let is_crowded = self.places.len() > FEW;
        let mut sorted =
            is_crowded.then(|| self.sorted.range((spot, first as u32)..=(spot, u32::MAX)));
        let mut places = self.places.iter().enumerate().skip(first);
        std::iter::from_fn(move || match &mut sorted {
            Some(sorted) => sorted.next().map(|&(_, index)| index as usize),
            None => places.find(|&(_, &at)| at == spot).map(|(index, _)| index),
        })
    }
}

#[test]
fn units_are_found_alike_however_many_there_are() {
    let spot = |index: usize| Spot::new(index as u16 % 3, 0);
    let mut occupants = Occupants::default();
    for count in 1..2 * FEW {
        occupants.add(Spot::new(9, 9));
        occupants.relocate(count - 1, spot(count - 1));
        assert!(occupants.on(spot(1), 2).eq((4..count).step_by(3)), "with {count}");
        assert_eq!(occupants.on(Spot::new(9, 9), 0).next(), None);
    }
}
