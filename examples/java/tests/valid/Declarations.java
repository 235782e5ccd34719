package record.var.yield;

import static java.util.Map.*;;
import record.sealed.A;

;
sealed interface Shape permits Circle, Shape.Other {
    non-sealed interface Other extends Shape {}
    int A = 1, B[] = {,};
    private static <T> void a() {}
    default void b() {};
}

record Circle<T extends Number & Comparable<? super T>>(@A T radius, int @A ... rest) implements Shape {
    static int count;
    public Circle {}
    Circle() { this(null); }
    record Empty() {}
}

enum Nothing {}
enum Comma { , }
enum Semicolon { ; Semicolon() {} }
enum Bodies implements @A Runnable { @A ONE(1) { void a() {} }, TWO {}, THREE(), ; }

@ interface Marker {
    int[] a() default {1, 2,};
    int b()[] default {};
    A c() default @A(b = @B, c = {@B(), @B({})});
    int LIMIT = 1;
    enum Kind { A }
}

@A(a == b) @B(a = b == c) @C(a ? b : c) @a.b.D
strictfp class Outer<@A T> extends a.@A B<T>.@A C<int[]> {
    record.Record a;
    int @A [] @B [] b @C [], c;
    java.util.List<java.util.List<java.util.List<@A ? extends @B T>>>d;
    static {}
    {}

    <U> Outer(U u) { <U>this(u, 1); }
    Outer() { <String>super(); }
    int old()[] throws @A E, F { return null; }
    public <U> @A U generic(@A Outer<T> this, final U a[], U @A [] @B ... b) {}
    native void receiver(Outer<T> this);

    class Inner extends Outer<T>.Other {
        Inner(Outer<T> Outer.this) { Outer.this.super(); }
        Inner(int a) { new Outer<T>().<T>super(a); }
        Inner(long a) { a.b.super(); }
    }
}
