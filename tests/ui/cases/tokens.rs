gll::grammar! {
    token Unclosed = r"[a-z";
    token Anchored = r"^a";
    token Empty = r"[0-9]*";
    token Nested = "(" Nested ")" | "x";
    token Wrapper = Line;
    Line = Unclosed Anchored Empty Nested Wrapper b"bytes";
}

fn main() {}
