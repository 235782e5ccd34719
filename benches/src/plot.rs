//! Two kinds of SVG plot. The first bar or series is gll's, and has its colour.

const WIDTH: f64 = 640.0;
const COLORS: [&str; 2] = ["#0b62c4", "#b8803c"];

/// A group of labelled bars on one scale.
pub struct Bars {
    pub title: String,
    pub bars: Vec<(&'static str, f64)>,
}

/// Series of points on two logarithmic axes.
pub struct Curves {
    pub title: &'static str,
    pub x_label: &'static str,
    pub y_label: &'static str,
    /// Whether a line joins the points of a series.
    pub joined: bool,
    pub series: Vec<(String, Vec<(f64, f64)>)>,
}

/// Draws the groups one below another, each with its longest bar first.
pub fn bars(groups: &[Bars]) -> String {
    const LEFT: f64 = 130.0;
    let (mut shapes, mut y) = (Vec::new(), 0.0);
    for group in groups {
        y += 32.0;
        shapes.push(heading(y, &group.title));
        let mut bars: Vec<_> = group.bars.iter().enumerate().collect();
        bars.sort_by(|(_, a), (_, b)| b.1.total_cmp(&a.1));
        let longest = group.bars.iter().map(|bar| bar.1).fold(0.0, f64::max);
        for (index, (name, value)) in bars {
            y += 22.0;
            let (top, length, fill) = (y - 13.0, value / longest * (WIDTH - LEFT - 60.0), color(index));
            shapes.push(text(LEFT - 8.0, y, "end", name));
            shapes.push(format!(r#"<rect x="{LEFT}" y="{top}" width="{length:.1}" height="17" fill="{fill}"/>"#));
            shapes.push(text(LEFT + length + 6.0, y, "start", &format!("{value:.1}")));
        }
    }
    document(y + 20.0, &shapes)
}

/// Draws the series with a grid and a legend.
pub fn curves(plot: &Curves) -> String {
    let (left, right, top, bottom) = (76.0, WIDTH - 36.0, 48.0, 370.0);
    let points = || plot.series.iter().flat_map(|series| &series.1);
    let across = Axis::new(points().map(|point| point.0), left, right);
    let up = Axis::new(points().map(|point| point.1), bottom, top);

    let mut shapes = vec![heading(28.0, plot.title), text((left + right) / 2.0, bottom + 40.0, "middle", plot.x_label)];
    shapes.push(format!(
        r#"<g transform="rotate(-90)">{}</g>"#,
        text(-(top + bottom) / 2.0, 22.0, "middle", plot.y_label)
    ));
    for (x, label) in across.ticks() {
        shapes.push(format!(r##"<path d="M{x:.1} {top}V{bottom}" stroke="#ddd"/>"##));
        shapes.push(text(x, bottom + 18.0, "middle", &label));
    }
    for (y, label) in up.ticks() {
        shapes.push(format!(r##"<path d="M{left} {y:.1}H{right}" stroke="#ddd"/>"##));
        shapes.push(text(left - 6.0, y + 4.0, "end", &label));
    }
    for (index, (name, points)) in plot.series.iter().enumerate().rev() {
        let places: Vec<_> =
            points.iter().map(|&(x, y)| format!("{:.1} {:.1}", across.place(x), up.place(y))).collect();
        let pen = format!(r#"fill="none" stroke="{}" stroke-linecap="round""#, color(index));
        let dot = if plot.joined { 7 } else { 2 };
        // A line of no length with round caps is the shortest way to write a dot.
        shapes.push(format!(r#"<path d="M{}h0" {pen} stroke-width="{dot}"/>"#, places.join("h0M")));
        if plot.joined {
            shapes.push(format!(r#"<path d="M{}" {pen} stroke-width="2"/>"#, places.join("L")));
        }
        let y = top + 20.0 * (index + 1) as f64;
        shapes.push(format!(r#"<path d="M{} {}h0" {pen} stroke-width="10"/>"#, left + 16.0, y - 4.0));
        shapes.push(text(left + 28.0, y, "start", name));
    }
    document(bottom + 56.0, &shapes)
}

/// A logarithmic scale from values to pixels.
struct Axis {
    low: f64,
    high: f64,
    start: f64,
    end: f64,
}

impl Axis {
    fn new(values: impl Iterator<Item = f64>, start: f64, end: f64) -> Self {
        let (low, high) = values.fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
        Self { low: low / 1.2, high: high * 1.2, start, end }
    }

    fn place(&self, value: f64) -> f64 {
        self.start + (self.end - self.start) * (value / self.low).ln() / (self.high / self.low).ln()
    }

    /// The place and label of each power of ten, and on a short axis of the 2s and 5s between.
    fn ticks(&self) -> Vec<(f64, String)> {
        let digits: &[f64] = if self.high / self.low < 500.0 { &[1.0, 2.0, 5.0] } else { &[1.0] };
        let mut ticks = Vec::new();
        for power in self.low.log10().floor() as i32..=self.high.log10().floor() as i32 {
            let decimals = usize::try_from(-power).unwrap_or(0);
            let values = digits.iter().map(|digit| digit * 10f64.powi(power));
            let shown = values.filter(|value| (self.low..=self.high).contains(value));
            ticks.extend(shown.map(|value| (self.place(value), format!("{value:.decimals$}"))));
        }
        ticks
    }
}

fn color(index: usize) -> &'static str {
    COLORS[index.min(1)]
}

fn heading(y: f64, title: &str) -> String {
    format!(r#"<g font-weight="bold">{}</g>"#, text(16.0, y, "start", title))
}

fn text(x: f64, y: f64, anchor: &str, words: &str) -> String {
    let words = words.replace('&', "&amp;").replace('<', "&lt;");
    format!(r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{words}</text>"#)
}

fn document(height: f64, shapes: &[String]) -> String {
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" font-family="sans-serif" font-size="13">
<rect width="100%" height="100%" fill="white"/>
{}
</svg>
"#,
        shapes.join("\n")
    )
}
