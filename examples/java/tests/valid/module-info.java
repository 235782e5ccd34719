import a.Service;

@Deprecated
open module module.open.to {
    requires transitive;
    requires transitive transitive;
    requires transitive.a;
    requires static transitive requires;
    exports to to to, exports;
    opens with;
    uses uses;
    provides with with with, provides.A;
}
