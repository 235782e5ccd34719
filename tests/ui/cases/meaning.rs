gll::grammar! {
    Endless = Endless "x";
    Victim = Endless "y";
    Liar = !Liar "z";
    Pair<A, B> = A B;
    Short = Pair<"a">;
    Forever<X> = X Forever<X>;
}

fn main() {}
