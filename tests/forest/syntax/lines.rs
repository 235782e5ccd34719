use gll::syntax::{LineIndex, Position, Unit};

const TEXT: &str = "a😀é\r\n\nb€\rc";

#[test]
fn offsets_and_positions_are_inverse() {
    let lines = LineIndex::new(TEXT);
    let expected = [(0, 0, 0, 0), (1, 0, 1, 1), (5, 0, 5, 3), (7, 0, 7, 4), (9, 1, 0, 0), (14, 2, 4, 2), (16, 3, 1, 1)];
    for (offset, line, bytes, units) in expected {
        for (unit, column) in [(Unit::Utf8, bytes), (Unit::Utf16, units)] {
            assert_eq!(lines.position(offset, unit), Position { line, column });
            assert_eq!(lines.offset(Position { line, column }, unit), offset);
        }
    }
    assert_eq!((lines.line_count(), lines.line(2).map(|line| &TEXT[line.range()])), (4, Some("b€")));
}

#[test]
fn what_lies_nowhere_is_moved_back() {
    let lines = LineIndex::new(TEXT);
    let offset = |(line, column)| lines.offset(Position { line, column }, Unit::Utf16);
    assert_eq!([(0, 2), (0, 5), (2, usize::MAX), (4, 0)].map(offset), [1, 7, 14, 16]);
    let position = |offset| lines.position(offset, Unit::Utf16);
    assert_eq!([3, 8, 99].map(position), [1, 7, 16].map(position));
}
