class Expressions {
    Object[] casts = {
        (a) - b, (a) + + b, (int) - b, (int) ++b, (a)++ - b, (A) ~b, (A) !b, (A) (b), (A) (B) c, (a) * (b),
        (int[]) a, (@A int) a, (@A B<C>[] @D []) e, (A & B) c, (a & b) - c, (A & B) () -> {}, (A) b -> c + d,
        (A) switch (b) { default -> c; }, (double) .5, (a < b) == (c > d), (A<B>) c, -(A) b.c * d,
    };

    Object[] operators = {
        a+++b, a---b, a+ ++b, a- -b, a++ + ++b, a-->b, a<-b, - -a, +-+a, ~-!a, a&b&&c|d||e^f,
        a << b >> c >>> d, a < b >> c, a >>>= b >>= c <<= d, a = b += c, a ? b : c ? d : e, a ? b = c : d,
        a ? b ? c : d : e, f(a < b, c > d), f(a < b, c > (d)), a */* comment */ b //* comment
    };

    Object[] patterns = {
        a instanceof B, a instanceof b.C, a instanceof B<C> d, a instanceof B<C<D>> e && f, a instanceof int[],
        a instanceof final B c, a instanceof @A B, a instanceof @A B c, a instanceof B == c instanceof D,
        a + b instanceof C, a < b instanceof C, !a instanceof B, (A) b instanceof C, a instanceof B ? c : d,
    };

    Object[] lambdas = {
        () -> {}, a -> b -> c, (a) -> b, (a, b) -> c = d, (var a, final var b) -> c, (int... a) -> b,
        (A<B> c, final @D int e[]) -> f, a ? b -> c : d -> e ? f : g, a = b -> c, (var) -> var,
    };

    Object[] references = {
        a::b, a.b::c, A<B>::c, A<B>.C<D>::<E>f, int[]::clone, A[][]::new, A::new, a.B<?>::<C>new, super::a,
        A.super::b, this::a, "a"::length, a()::b, new A()::b, @A B::c, a ? b::c : d::e, record::a,
        f(A<B, C>::d),
    };

    Object[] primaries = {
        void.class, int[][].class, a.B[].class, a.B.this.c, A.super.b(), super.<A>b(), a.<B, C>d(), A.<int[]>b(),
        new int[1][2][], new int[] {1}[0], new int[1].length, new @A int @B [1] @C [], new A<?>[][] {{}, {,}},
        new <A>B<C>(), new A< >() {}, new a.@B C(), a.new <B>C<>() {}.new D(), (new int[1])[0], a[b][c].d()[e],
    };
}
