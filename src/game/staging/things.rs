//! Values as things in rows and stacks: wagons, coins, passengers.

use bevy_egui::egui::{Color32, Pos2, Rect, Vec2, vec2};

use super::Exhibit;
use super::exhibit::direction;
use crate::game::scene::{Figure, Layer, PixelText, Placed, TextStyle};
use crate::game::theme::atlas::{DIGIT_WIDTH, GLYPH_WIDTH, Pic, pic};
use crate::game::theme::ease;
use crate::game::theme::palette::{GOLD, INK, TEXT, shade_of_value};
use crate::machine::Value;
use crate::puzzle::Notation;
use crate::puzzle::staging::{Places, Thing, Way};

/// How far a new thing falls into its place.
const DROP: f32 = 8.0;
/// Values this far apart share a colour. Neighbours get shades that differ.
const SHADES: Value = 10;
const SHADE_STRIDE: Value = 3;
/// Things are this much paler than bars, so that the writing on them can be read.
const PALENESS: f32 = 0.35;
const SUPPORT_HEIGHT: f32 = 3.0;

fn picture(thing: Thing) -> Pic {
    let sprite = match thing {
        Thing::Slab => "camp/slab",
        Thing::Crate => "thing/crate",
        Thing::Wagon => "thing/wagon",
        Thing::Letter => "thing/letter",
        Thing::Coin => "thing/coin",
        Thing::Gem => "thing/gem",
        Thing::Passenger => "thing/passenger",
    };
    pic(sprite, 0)
}

/// From a thing's middle to that of the writing on it.
fn face(thing: Thing) -> Vec2 {
    match thing {
        Thing::Wagon | Thing::Gem => vec2(0.0, -1.0),
        Thing::Passenger => vec2(0.0, 2.0),
        _ => Vec2::ZERO,
    }
}

fn is_level(way: Way) -> bool {
    matches!(way, Way::Left | Way::Right)
}

fn place_at(places: Places, first: Pos2, place: u16) -> Pos2 {
    let size = picture(places.of).size();
    let (own_pitch, to_next_line) = if is_level(places.towards) {
        (size.x, vec2(0.0, size.y + SUPPORT_HEIGHT))
    } else {
        (size.y, vec2(size.x, 0.0))
    };
    let pitch = places.pitch.map_or(own_pitch, f32::from);
    let in_a_line = places.wrap.unwrap_or(places.places);
    let along = direction(places.towards) * pitch * f32::from(place % in_a_line);
    first + along + to_next_line * f32::from(place / in_a_line)
}

pub(super) fn bounds(places: Places, first: Pos2) -> Rect {
    let end_of_line = places.wrap.unwrap_or(places.places).min(places.places) - 1;
    let corners = [0, end_of_line, places.places - 1].map(|place| place_at(places, first, place));
    Rect::from_points(&corners).expand2(picture(places.of).size() / 2.0 + Vec2::splat(1.0))
}

/// A rail, shelf or bare patch for each place, so that the empty ones can be counted.
fn show_places(figure: &mut Figure, places: Places, first: Pos2, rank: usize) {
    let size = picture(places.of).size();
    let support = pic(if places.of == Thing::Wagon { "thing/rail" } else { "thing/shelf" }, 0);
    let is_spaced = places.pitch.is_some_and(|pitch| f32::from(pitch) > size.y);
    figure.in_layer(Layer::Fittings, rank);
    for place in 0..places.places {
        let spot = picture(places.of).centred(place_at(places, first, place)).over;
        figure.attach("place", Placed::fill(spot.shrink(1.0), INK.gamma_multiply(0.35)));
        if is_level(places.towards) || is_spaced {
            let under = Rect::from_min_size(spot.left_bottom(), vec2(size.x, support.size().y));
            figure.attach("support", support.stretched(under.translate(Vec2::UP)));
        }
    }
}

pub(super) fn show_stack(
    figure: &mut Figure,
    exhibit: &Exhibit,
    places: Places,
    rank: usize,
    phase: f32,
) {
    show_places(figure, places, exhibit.at, rank);
    let values = exhibit.values(phase);
    for (place, value) in (0..places.places).zip(values) {
        let Some(value) = *value else { continue };
        let to_fall = exhibit.arrival(place.into(), phase).map_or(0.0, |done| 1.0 - ease(done));
        let at = place_at(places, exhibit.at, place) - vec2(0.0, DROP * to_fall);
        show_thing(figure, places.of, at, rank, exhibit.notation, value);
    }
    let left_out = values.iter().skip(places.places.into()).flatten().count();
    count_the_rest(figure, places, exhibit.at, rank, left_out as Value);
}

pub(super) fn show_heap(
    figure: &mut Figure,
    exhibit: &Exhibit,
    places: Places,
    rank: usize,
    phase: f32,
) {
    show_places(figure, places, exhibit.at, rank);
    let count = exhibit.values(phase).first().copied().flatten().unwrap_or(0).max(0);
    let thing = picture(places.of).tinted(GOLD);
    figure.in_layer(Layer::Front, rank);
    for place in (0..places.places).take_while(|&place| Value::from(place) < count) {
        figure.attach("thing", thing.centred(place_at(places, exhibit.at, place)));
    }
    count_the_rest(figure, places, exhibit.at, rank, count - Value::from(places.places));
}

fn count_the_rest(figure: &mut Figure, places: Places, first: Pos2, rank: usize, rest: Value) {
    if rest > 0 {
        let last = place_at(places, first, places.places - 1);
        let beyond = last + direction(places.towards) * picture(places.of).size();
        figure.in_layer(Layer::Labels, rank);
        figure.label("rest", PixelText::outlined(format!("+{rest}"), TEXT), beyond);
    }
}

/// In its value's colour, with the value written on it.
pub(super) fn show_thing(
    figure: &mut Figure,
    thing: Thing,
    at: Pos2,
    rank: usize,
    notation: Notation,
    value: Value,
) {
    let shade = (value.rem_euclid(SHADES) * SHADE_STRIDE % SHADES) as f32 / (SHADES - 1) as f32;
    let colour = shade_of_value(shade).lerp_to_gamma(Color32::WHITE, PALENESS);
    let picture = picture(thing).tinted(colour);
    figure.in_layer(Layer::Front, 2 * rank);
    figure.attach("thing", picture.centred(at));

    let text = notation.show_all(&[value]);
    let fits = |letter_width: f32| letter_width * text.len() as f32 <= picture.size().x;
    let is_squat = thing == Thing::Passenger;
    let writing = if fits(GLYPH_WIDTH) && !is_squat {
        PixelText::new(TextStyle::Engraved, text, INK)
    } else if notation == Notation::Numbers && fits(DIGIT_WIDTH) {
        PixelText::new(TextStyle::Digits, text, Color32::WHITE)
    } else {
        return;
    };
    figure.in_layer(Layer::Front, 2 * rank + 1);
    figure.label("value", writing, at + face(thing));
}
