//! Runs the operators of a page, keeping what they paint.

use std::mem::take;
use std::rc::Rc;

use lopdf::content::{Content, Operation};
use lopdf::{Dictionary, Document as Pdf, Object, Stream};
use rustc_hash::FxHashMap;

use super::font::{Imprint, PdfFont, UnicodeMaps};
use super::geometry::{Area, Matrix, Point, numbers};
use super::objects::{array, dictionary, entry, name, unpack};
use super::page::{Contour, DrawnShape, Glyph, PaintedPage};
use super::path::{Ink, Path, paint_image};
use crate::document::package::unpacks_too_far;
use crate::document::writer::too_deep;
use crate::document::{Unread, Unreadable};
use crate::limits::{NESTING, PDF_STEPS, UNPACKED_PART_BYTES};

/// Ends every stream that is run, because the parser stops in silence at what it cannot read.
const END: &str = "finished";

/// What `q` saves and `Q` restores.
#[derive(Clone, Default)]
struct GraphicsState<'a> {
    transform: Matrix,
    font: Option<Rc<PdfFont<'a>>>,
    size: f32,
    letter_spacing: f32,
    word_spacing: f32,
    /// How much wider than normal the text is.
    stretch: f32,
    leading: f32,
    rise: f32,
    /// 2 fills and strokes text, which makes it bold, and 3 hides it.
    text_mode: f32,
    /// How much of what is under a fill shows through it, from 0 to 1.
    transparency: f32,
    is_blended: bool,
}

pub(super) struct Painter<'a> {
    pdf: &'a Pdf,
    maps: &'a UnicodeMaps,
    fonts: FxHashMap<*const Dictionary, Rc<PdfFont<'a>>>,
    steps: usize,
    unpacked: usize,
    depth: usize,
    page: PaintedPage,
    state: GraphicsState<'a>,
    saved: Vec<GraphicsState<'a>>,
    path: Path,
    text: Matrix,
    line: Matrix,
}

impl<'a> Painter<'a> {
    pub fn new(pdf: &'a Pdf, maps: &'a UnicodeMaps) -> Self {
        Self {
            pdf,
            maps,
            fonts: FxHashMap::default(),
            steps: 0,
            unpacked: 0,
            depth: 0,
            page: PaintedPage::default(),
            state: GraphicsState::default(),
            saved: Vec::new(),
            path: Path::default(),
            text: Matrix::default(),
            line: Matrix::default(),
        }
    }

    pub fn paint(
        &mut self,
        streams: &[&Stream],
        resources: &'a Dictionary,
        transform: Matrix,
    ) -> Result<PaintedPage, Unreadable> {
        self.state = GraphicsState {
            transform,
            ..GraphicsState::default()
        };
        self.saved.clear();
        self.run(streams, resources)?;
        Ok(take(&mut self.page))
    }

    fn run(&mut self, streams: &[&Stream], resources: &'a Dictionary) -> Result<(), Unreadable> {
        let mut content: Vec<u8> = Vec::new();
        for stream in streams {
            let bytes: Vec<u8> = unpack(stream)?;
            self.unpacked += bytes.len();
            if self.unpacked > UNPACKED_PART_BYTES {
                return Err(unpacks_too_far());
            }
            content.extend(bytes.into_iter().chain([b'\n']));
        }
        content.extend(END.bytes());
        for operation in Content::decode_iter(&content).map_while(Result::ok) {
            if operation.operator == END {
                return Ok(());
            }
            self.step()?;
            self.operate(&operation, resources)?;
        }
        self.page.is_damaged = true;
        Ok(())
    }

    fn step(&mut self) -> Result<(), Unreadable> {
        self.steps += 1;
        if self.steps > PDF_STEPS {
            return Err(Unreadable::past_limit(PDF_STEPS, "PDF drawing steps"));
        }
        if self.depth.max(self.saved.len()) > NESTING {
            return Err(too_deep());
        }
        Ok(())
    }

    fn operate(
        &mut self,
        operation: &Operation,
        resources: &'a Dictionary,
    ) -> Result<(), Unreadable> {
        let operands: &[Object] = &operation.operands;
        let transform: Matrix = self.state.transform;
        match (operation.operator.as_str(), &numbers(operands)[..]) {
            ("q", _) => self.saved.push(self.state.clone()),
            ("Q", _) => self.state = self.saved.pop().unwrap_or_else(|| self.state.clone()),
            ("cm", _) => self.state.transform = Matrix::of(operands).then(transform),
            ("m", &[x, y]) => self.path.move_to(transform.point(x, y)),
            ("l", &[x, y]) => self.path.line_to(transform.point(x, y), false),
            ("c" | "v" | "y", &[.., x, y]) => self.path.line_to(transform.point(x, y), true),
            ("re", &[x, y, width, height]) => {
                self.path.move_to(transform.point(x, y));
                for (across, up) in [(width, 0.0), (width, height), (0.0, height), (0.0, 0.0)] {
                    self.path
                        .line_to(transform.point(x + across, y + up), false);
                }
            }
            ("S" | "s", _) => take(&mut self.path).paint(Ink::Outline, &mut self.page),
            ("f" | "F" | "f*" | "B" | "B*" | "b" | "b*", _) => {
                let is_clear: bool = self.state.transparency > 0.3 || self.state.is_blended;
                let ink: Ink = if is_clear { Ink::Tint } else { Ink::Solid };
                take(&mut self.path).paint(ink, &mut self.page)
            }
            ("h", _) => self.path.close(),
            ("gs", _) => self.set_transparency(operands, resources),
            ("n", _) => self.path = Path::default(),
            ("BI", _) => self.image(self.steps),
            ("Do", _) => self.object(operands, resources)?,
            ("BT" | "Tm", _) => {
                (self.text, self.line) = (Matrix::of(operands), Matrix::of(operands))
            }
            ("Td", &[x, y]) => self.next_line(x, y),
            ("TD", &[x, y]) => {
                self.state.leading = -y;
                self.next_line(x, y);
            }
            ("Tf", &[size]) => {
                (self.state.font, self.state.size) = (self.font(operands, resources), size)
            }
            ("Tc", &[spacing]) => self.state.letter_spacing = spacing,
            ("Tw", &[spacing]) => self.state.word_spacing = spacing,
            ("Tz", &[percent]) => self.state.stretch = percent / 100.0 - 1.0,
            ("TL", &[leading]) => self.state.leading = leading,
            ("Ts", &[rise]) => self.state.rise = rise,
            ("Tr", &[mode]) => self.state.text_mode = mode,
            ("Tj" | "TJ", _) => self.show(operands)?,
            ("T*" | "'" | "\"", spacings) => {
                if let &[word, letter] = spacings {
                    (self.state.word_spacing, self.state.letter_spacing) = (word, letter);
                }
                self.next_line(0.0, -self.state.leading);
                self.show(&operands[operands.len().saturating_sub(1)..])?;
            }
            _ => {}
        }
        Ok(())
    }

    /// The resource of this `kind` that the first operand names.
    fn resource(
        &self,
        kind: &str,
        operands: &[Object],
        resources: &'a Dictionary,
    ) -> Option<&'a Object> {
        let all: &Dictionary = dictionary(self.pdf, resources, kind)?;
        all.get_deref(operands.first()?.as_name().ok()?, self.pdf)
            .ok()
    }

    fn font(&mut self, operands: &[Object], resources: &'a Dictionary) -> Option<Rc<PdfFont<'a>>> {
        let font: &Dictionary = self.resource("Font", operands, resources)?.as_dict().ok()?;
        let key: *const Dictionary = font;
        let load = || Rc::new(PdfFont::new(self.pdf, font, self.maps.get(&key)));
        Some(Rc::clone(self.fonts.entry(key).or_insert_with(load)))
    }

    fn set_transparency(&mut self, operands: &[Object], resources: &'a Dictionary) {
        let Some(Ok(settings)) = self
            .resource("ExtGState", operands, resources)
            .map(Object::as_dict)
        else {
            return;
        };
        if let Some(Ok(opacity)) = entry(self.pdf, settings, "ca").map(Object::as_float) {
            self.state.transparency = 1.0 - opacity;
        }
        match name(self.pdf, settings, "BM") {
            "" => {}
            mode => self.state.is_blended = matches!(mode, "Multiply" | "Darken"),
        }
    }

    fn image(&mut self, identity: usize) {
        let corners = [(0.0, 0.0), (0.0, 1.0), (1.0, 0.0), (1.0, 1.0)];
        if let Some(area) = Area::around(corners.map(|(x, y)| self.state.transform.point(x, y))) {
            paint_image(area, identity, &mut self.page);
        }
    }

    fn object(&mut self, operands: &[Object], resources: &'a Dictionary) -> Result<(), Unreadable> {
        match self
            .resource("XObject", operands, resources)
            .map(Object::as_stream)
        {
            Some(Ok(form)) if name(self.pdf, &form.dict, "Subtype") == "Form" => {
                let outside: GraphicsState = self.state.clone();
                self.state.transform =
                    Matrix::of(array(self.pdf, &form.dict, "Matrix")).then(outside.transform);
                let own: Option<&Dictionary> =
                    entry(self.pdf, &form.dict, "Resources").and_then(|it| it.as_dict().ok());
                self.depth += 1;
                self.run(&[form], own.unwrap_or(resources))?;
                self.depth -= 1;
                self.state = outside;
            }
            Some(Ok(image)) => self.image(std::ptr::from_ref(image).addr()),
            _ => self.image(self.steps),
        }
        Ok(())
    }

    fn next_line(&mut self, x: f32, y: f32) {
        self.line = Matrix::shift(x, y).then(self.line);
        self.text = self.line;
    }

    fn advance(&mut self, distance: f32) {
        self.text = Matrix::shift(distance * (1.0 + self.state.stretch), 0.0).then(self.text);
    }

    fn show(&mut self, items: &[Object]) -> Result<(), Unreadable> {
        for item in items {
            match (item, self.state.font.clone()) {
                (Object::Array(items), _) => self.show(items)?,
                (Object::String(codes, _), Some(font)) => {
                    for code in codes.chunks(font.bytes_per_code) {
                        self.step()?;
                        self.glyph(
                            &font,
                            code.iter().fold(0, |all, &it| all << 8 | u32::from(it)),
                        );
                    }
                }
                (Object::String(..), None) => self.page.is_damaged = true,
                _ => self.advance(-item.as_float().unwrap_or(0.0) / 1000.0 * self.state.size),
            }
        }
        Ok(())
    }

    fn glyph(&mut self, font: &PdfFont, code: u32) {
        let sign: Imprint = font.sign(code);
        let GraphicsState {
            size,
            rise,
            stretch,
            ..
        } = self.state;
        let placement: Matrix = self.text.then(self.state.transform);
        let [across, slope, _, up, ..] = placement.0;
        let glyph: Glyph = Glyph {
            at: placement.point(0.0, rise - sign.depth * size),
            width: (sign.width + sign.overhang) * size * (1.0 + stretch) * across,
            size: (size * up * font.em).abs(),
            order: self.page.glyphs.len(),
            is_bold: font.is_bold || self.state.text_mode == 2.0,
            is_enlarged: sign.depth > 0.0,
            doubt: (self.state.text_mode == 3.0 || self.state.transparency > 0.98)
                .then_some(Unread::InvisibleText)
                .or(font.doubt.clone()),
            text: sign.text,
        };
        let is_finite: bool = (glyph.at.x + glyph.at.y + glyph.width + glyph.size).is_finite();
        match sign.slope {
            _ if !is_finite || glyph.text.is_empty() => {}
            Some(slope) => {
                let Point { x, y } = glyph.at;
                self.page.shapes.push(DrawnShape {
                    area: Area::new(x, y, glyph.right(), y + slope * glyph.width),
                    form: if slope > 0.0 {
                        Contour::Stroke
                    } else {
                        Contour::Other
                    },
                });
            }
            None if slope.abs() > 0.05 * across.abs() || glyph.width < 0.0 => {
                self.page.rotated.push(glyph)
            }
            None => self.page.glyphs.push(glyph),
        }
        let is_word_gap: bool = code == 32 && font.bytes_per_code == 1;
        let word_spacing: f32 = if is_word_gap {
            self.state.word_spacing
        } else {
            0.0
        };
        self.advance(sign.width * size + self.state.letter_spacing + word_spacing);
    }
}
