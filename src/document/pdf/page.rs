//! What a page paints, in points, with `y` upward.

use crate::document::Unread;
use lopdf::Object;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Point {
    pub x: f32,
    pub y: f32,
}

/// An affine map, in the order in which PDF writes one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Matrix(pub [f32; 6]);

impl Default for Matrix {
    fn default() -> Self {
        Self::shift(0.0, 0.0)
    }
}

impl Matrix {
    pub fn shift(x: f32, y: f32) -> Self {
        Self([1.0, 0.0, 0.0, 1.0, x, y])
    }

    pub fn of(numbers: &[Object]) -> Self {
        self::numbers(numbers)
            .try_into()
            .map(Self)
            .unwrap_or_default()
    }

    pub fn then(self, outer: Self) -> Self {
        let ([a, b, c, d, e, f], [g, h, i, j, ..]) = (self.0, outer.0);
        let origin: Point = outer.point(e, f);
        Self([
            a * g + b * i,
            a * h + b * j,
            c * g + d * i,
            c * h + d * j,
            origin.x,
            origin.y,
        ])
    }

    pub fn point(self, x: f32, y: f32) -> Point {
        let [a, b, c, d, e, f] = self.0;
        Point {
            x: a * x + c * y + e,
            y: b * x + d * y + f,
        }
    }
}

pub(super) fn numbers(objects: &[Object]) -> Vec<f32> {
    objects.iter().filter_map(|it| it.as_float().ok()).collect()
}

#[derive(Clone, Debug)]
pub(super) struct Glyph {
    pub text: String,
    /// The left end of its baseline.
    pub at: Point,
    pub width: f32,
    pub size: f32,
    /// How many glyphs the page painted before it.
    pub order: usize,
}

impl Glyph {
    pub fn right(&self) -> f32 {
        self.at.x + self.width
    }

    pub fn middle(&self) -> f32 {
        self.at.x + self.width / 2.0
    }

    pub fn is_space(&self) -> bool {
        self.text.trim().is_empty()
    }
}

/// A horizontal line: an underline, a border, a strike-out or TeX's underscore.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bar {
    pub left: f32,
    pub right: f32,
    pub y: f32,
}

/// An upright rectangle.
#[derive(Clone, Copy, Debug)]
pub(super) struct Area {
    pub low: Point,
    pub high: Point,
}

impl Area {
    pub fn around(points: impl IntoIterator<Item = Point>) -> Option<Self> {
        let areas = points.into_iter().map(|it| Self { low: it, high: it });
        areas.reduce(|all, one| Self {
            low: Point {
                x: all.low.x.min(one.low.x),
                y: all.low.y.min(one.low.y),
            },
            high: Point {
                x: all.high.x.max(one.high.x),
                y: all.high.y.max(one.high.y),
            },
        })
    }

    pub fn width(self) -> f32 {
        self.high.x - self.low.x
    }

    pub fn height(self) -> f32 {
        self.high.y - self.low.y
    }

    pub fn holds(self, x: f32, y: f32) -> bool {
        (self.low.x..self.high.x).contains(&x) && (self.low.y..self.high.y).contains(&y)
    }
}

#[derive(Default)]
pub(super) struct Page {
    pub glyphs: Vec<Glyph>,
    pub bars: Vec<Bar>,
    /// Filled areas, each with how many glyphs were painted before it.
    pub patches: Vec<(Area, usize)>,
    /// Tall left braces, less tall right ones.
    pub open_braces: i32,
    pub omissions: Vec<Unread>,
}

impl Page {
    pub fn omit(&mut self, what: Unread) {
        if !self.omissions.contains(&what) {
            self.omissions.push(what);
        }
    }
}
