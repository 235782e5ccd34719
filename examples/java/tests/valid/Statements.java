class Statements {
    void declarationsThatLookLikeComparisons() {
        A<B> c;
        A<B> c = d, e;
        a.A<b.B<C>> d = e;
        A<B<C<D>>> e = f;
        A<B>.C<D>[] e = {};
        for (A<B> c = d; a < b; a++, --b) ;
        for (a = 0, b = 1; ; ) break;
        for (final var a : b) continue;
        for (int a[] : b) {}
        try (A<B> c = d.e; final var f = g; h; this.i; j.k.l;) {}
    }

    void danglingElse() {
        if (a) if (b) c(); else d();
        if (a) if (b) c(); else d(); else e();
        if (a) while (b) label: for (;;) if (c) d(); else e();
        if (a) do if (b) c(); while (d); else e();
        if (a) ; else if (b) ; else ;
    }

    void contextualKeywords(int var, int record, int sealed, int permits, int yield, int non, int module) {
        var var = var;
        record = sealed;
        record.record();
        record(record);
        sealed = non-sealed;
        yield = 1;
        yield++;
        yield += yield;
        yield[0] = 1;
        yield.a();
        this.yield(1);
        record: for (;;) break record;
        open to = with;
        variable yielded = recorded;
        record Local(int record) {}
        enum Kind { A }
        interface Local {}
        abstract class Local {}
        final @A class Local {}
        @A final int a;
    }

    void switches() {
        switch (a) {}
        switch (a) {};
        switch (a) { default: } ++a;
        switch (a) { case 1, 2 -> b(); case 3 -> {} default -> throw c; } (a).b();
        switch (a) { case b ? c : d: e: f(); case 1: default: int g; }
        a = switch (b) {
            case 1: yield -1;
            case 2: yield (1);
            case 3: yield ++c;
            case 4: yield (int) c;
            case 5: yield yield;
            case 6: yield () -> 1;
            default: yield + c;
        } + 1;
        a = switch (b) {
            case A -> c -> d;
            case B -> (c) -> d -> e;
            case (C) -> (D) e -> f;
            case 1 + D -> c ? d : e -> f;
            default -> switch (c) { default -> 1; };
        };
    }

    void others() {
        assert a : b;
        assert (a) ? b : c : d;
        synchronized (a) {}
        try {} catch (final A | @B b.C d) {} catch (E f) {} finally {}
        try {} finally {}
        new A() {};
        a.new B();
        (a) = b;
        int.class.getName();
    }
}
