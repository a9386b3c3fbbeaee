//! Sorts what a page draws into bars, backgrounds, frames, bullets and drawings.

use super::page::{Area, Bar, Page, Point};
use crate::document::Unread;

/// Points up to which a filled area is a line.
const THIN: f32 = 2.5;
/// Points up to which a round shape is a bullet.
const BULLET: f32 = 7.0;

#[derive(Default)]
pub(super) struct Path {
    figures: Vec<Figure>,
}

#[derive(Default)]
struct Figure {
    points: Vec<Point>,
    /// The lengths of its curved parts and of its straight, slanted ones.
    curved: f32,
    slanted: f32,
    upright: f32,
}

impl Path {
    pub fn move_to(&mut self, point: Point) {
        self.figures.push(Figure {
            points: vec![point],
            ..Figure::default()
        });
    }

    pub fn line_to(&mut self, point: Point, is_curved: bool) {
        let Some(figure) = self.figures.last_mut() else {
            return self.move_to(point);
        };
        let from: Point = figure.points.last().copied().unwrap_or(point);
        let (across, up): (f32, f32) = ((point.x - from.x).abs(), (point.y - from.y).abs());
        *match across.min(up) {
            _ if is_curved => &mut figure.curved,
            ..0.3 => &mut figure.upright,
            _ => &mut figure.slanted,
        } += across.hypot(up);
        figure.points.push(point);
    }

    pub fn paint(self, is_filled: bool, page: &mut Page) {
        // Several figures fill a frame, with a hole where the text is.
        let is_solid: bool = is_filled && self.figures.len() == 1;
        for figure in self.figures {
            let Some(area) = Area::around(figure.points.iter().copied()) else {
                continue;
            };
            let is_round: bool =
                figure.slanted == 0.0 && (area.width() - area.height()).abs() < 0.5;
            if area.width().max(area.height()) <= BULLET && is_round {
                continue;
            }
            if area.height() <= THIN && (is_filled || figure.curved == 0.0) {
                add_area(area, page);
            } else if figure.curved + figure.slanted > 0.5 * figure.upright {
                page.omit(Unread::Picture);
            } else if is_solid {
                add_area(area, page);
            } else {
                for pair in figure
                    .points
                    .windows(2)
                    .filter(|it| (it[0].y - it[1].y).abs() < 0.3)
                {
                    Area::around(pair.iter().copied())
                        .into_iter()
                        .for_each(|it| add_area(it, page));
                }
            }
        }
    }
}

/// Adds a filled rectangle.
fn add_area(area: Area, page: &mut Page) {
    if area.height() > THIN {
        if area.width() > THIN {
            page.patches.push((area, page.glyphs.len()));
        }
    } else if area.width() > 1.0 {
        page.bars.push(Bar {
            left: area.low.x,
            right: area.high.x,
            y: area.low.y.midpoint(area.high.y),
        });
    }
}

/// Some producers paint their lines as images of one dot.
pub(super) fn paint_image(area: Area, page: &mut Page) {
    match area.width().min(area.height()) <= THIN {
        true => add_area(area, page),
        false => page.omit(Unread::Picture),
    }
}
