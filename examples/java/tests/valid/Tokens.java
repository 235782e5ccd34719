/***/ /** / * **/ /*/ */
class Tokens {
    int größe, 変数, 𝒳, $, €, __, _1, a‿b, e\u0301, \u0061b, a\uuu0062, classy, iffy, constant, newer, nullable;

    Object[] integers = {0, 00, 0_7, 1__000, 0L, 0xCAFE_babeL, 0X1e+1, 0b1_0, 0B1l, 0xDf};
    Object[] floats = {1., 1.f, 1.e1, .1, 1e-1_0, 1D, 09.5, 09f, 0_1.0_1E+1d, 0x1p1, 0x1.p-1f, 0x.8P+1, 0xA.Bp0D};
    Object[] characters = {'"', '\'', '\\', '\s', '\0', '\77', '\377', '\u00e9', 'é', '\u005c'', '\u005c\u005c'};
    Object[] strings = {"", "'", "\"", "\\", "\\u", "/* */", "// ", "\400", "🙂", "\u005c"", "\u005c\u005c", "\u005cn"};

    Object[] blocks = {
        """
        """,
        """
        "one" ""two"" \""" \
        joined\s""",
        """
        ends with a quote\"""" + """
        \\""",
    };
}
// The file ends in a comment.