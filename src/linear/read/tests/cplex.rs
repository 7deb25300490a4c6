use super::{reads, refused};

/// `rows` stand from line 4 on, in an LP whose objective is `0 x + 0 y`.
fn with_rows(rows: &str) -> String {
    format!("min|0 x + 0 y|st|{rows}|end")
}

#[test]
fn a_whole_file() {
    reads(
        "\\ diet|MAXIMIZE| profit: 3 x + 2.5y|  - z + 7|Subject To| a: x + y| + 1/3 z| <=| 4 \\ cap\
         | x - y >= -2|Bounds| x <= 3| -1 <= y <= 1| z free|End|\\ done",
        "Maximize 7; 3 x [0..3]; 5/2 y [-1..1]; -1 z [..]; a: 1 x 1 y 1/3 z [..4]; c2: 1 x -1 y [-2..]",
        &[],
    );
}

#[test]
fn parts_may_be_empty_or_absent() {
    reads("max x|end", "Maximize 0; 1 x [0..]", &[]);
    reads("min|obj:|st|0 >= 1|end", "Minimize 0; c1: [1..]", &[]);
    reads("min|5|such that|bounds|general|bin|semi-continuous|end", "Minimize 5", &[]);
    reads("Problem| p|Minimize| x|s.t. -x < 1|end", "Minimize 0; 1 x [0..]; c1: -1 x [..1]", &[]);
}

#[test]
fn rows_are_read_as_meant() {
    for (rows, expected) in [
        ("x + 2 >= 5", "c1: 1 x [3..]"),
        ("x + 2|>= 5", "c1: 1 x [3..]"),
        ("2|x =< .5", "c1: 2 x [..1/2]"),
        ("x + x - -y + y - 2 x => 1.", "c1: 2 y [1..]"),
        ("2 * x + 1 / 3 y = 2.5E-01", "c1: 2 x 1/3 y [1/4..1/4]"),
        ("x <= 0.33333333333333333333", "c1: 1 x [..33333333333333333333/100000000000000000000]"),
        ("r: -1 <= x|+ y + 1 <= 3", "r: 1 x 1 y [-2..2]"),
        ("3 >= x > -inf", "c1: 1 x [..3]"),
        ("2 <= x", "c1: 1 x [2..]"),
        ("empty: <= +0", "empty: [..0]"),
        ("x <= +Infinity", "c1: 1 x [..]"),
        ("x <= 3|y <= 4|- x <= 5", "c1: 1 x [..3]; c2: 1 y [..4]; c3: -1 x [..5]"),
        ("0 <= 1|- x <= 3", "c1: [..1]; c2: -1 x [..3]"),
        ("a: x <= 3 b: y <= 4|7: x = 0", "a: 1 x [..3]; b: 1 y [..4]; 7: 1 x [0..0]"),
        ("x <= 1|c1: x <= 2|c1_: x <= 3", "c1__: 1 x [..1]; c1: 1 x [..2]; c1_: 1 x [..3]"),
        ("end: x <= 1|bounds : y <= 1", "end: 1 x [..1]; bounds: 1 y [..1]"),
    ] {
        reads(&with_rows(rows), &format!("Minimize 0; 0 x [0..]; 0 y [0..]; {expected}"), &[]);
    }
}

#[test]
fn an_unnamed_range_over_two_lines_is_pointed_out() {
    let expected = "Minimize 0; 0 x [0..]; 0 y [0..]; c1: 1 x -1 y [2..3]";
    reads(
        &with_rows("2 <= x|- y <= 3"),
        expected,
        &["line 5: this is read as one row from line 4"],
    );
}

#[test]
fn bounds_are_read_as_meant() {
    for (bounds, expected, warnings) in [
        ("-infinity <= x <= 2", "..2", &[][..]),
        ("x >= -INF", "..", &[]),
        ("inf >= x >= 1/2", "1/2..", &[]),
        ("x = -3", "-3..-3", &[]),
        ("x <= -1|-2 <= x", "-2..-1", &[]),
        ("x <= -1", "0..-1", &["line 4: `x` keeps its lower bound 0"]),
        ("x <= 1|x <= 2", "0..2", &["line 5: this bound on `x` replaces the one on line 4"]),
        ("x >= -1e+30", "..", &["line 4: 1e30 is read as infinity"]),
        ("x <= 1e20", "0..100000000000000000000", &["line 4: a bound of 1e20 or more"]),
        ("x >= 1e30", "1000000000000000000000000000000..", &["line 4: a bound of 1e20"]),
        ("x <= 1000000000000000000000000000000", "0..1000000000000000000000000000000", &[]),
    ] {
        reads(
            &format!("min|x|bounds|{bounds}|end"),
            &format!("Minimize 0; 1 x [{expected}]"),
            warnings,
        );
    }
    reads(
        "min|x|bounds|X <= 1|end",
        "Minimize 0; 1 x [0..]; 0 X [0..1]",
        &["line 4: `X` has a bound"],
    );
    reads("min|x|st|x <= 1e30|end", "Minimize 0; 1 x [0..]; c1: 1 x [..]", &["line 4: 1e30"]);
}

#[test]
fn an_e_is_an_exponent_only_before_digits() {
    reads("min|2e1x|end", "Minimize 0; 20 x [0..]", &["line 2: `2e1` is read as a number"]);
    reads("min|x + 2e1|end", "Minimize 20; 1 x [0..]", &["line 2: `2e1` is read as a number"]);
    reads("min|2 e1 + 3ex + 4e1 y|end", "Minimize 0; 2 e1 [0..]; 3 ex [0..]; 40 y [0..]", &[]);
}

#[test]
fn keywords_can_be_names() {
    reads(
        "min|max + 2 end +|st|st|bin + end >= 1|end - st <= 2|bounds|end <= 3|bin free|end",
        "Minimize 0; 1 max [0..]; 2 end [0..3]; 1 st [0..]; 0 bin [..]; \
         c1: 1 end 1 bin [1..]; c2: 1 end -1 st [..2]",
        &[],
    );
    refused("min|x + bin|general|bin|end", 3, "integer variables");
    refused("min|x + end|general|end|end", 3, "integer variables");
}

#[test]
fn names_may_hold_punctuation_but_not_hide_arithmetic() {
    reads("min|x(1,2) + y[é].a|end", "Minimize 0; 1 x(1,2) [0..]; 1 y[é].a [0..]", &[]);
    reads("min|a/4|end", "Minimize 0; 1 a/4 [0..]", &["line 2: `a/4` is one name"]);
    refused(&with_rows("x/4 <= 1"), 4, "to divide, write `1/4 x`");
    refused(&with_rows("k(x + y) <= 1"), 4, "unmatched bracket");
    refused("min|x + y;|end", 2, "punctuation at the end of `y;`");
}

#[test]
fn bad_rows_are_refused() {
    for (rows, line, cause) in [
        ("a: x <= 1|a: y <= 1", 5, "also named `a`"),
        ("x <= 2 y", 4, "move variables left"),
        ("x <= 2 + y", 4, "move variables left"),
        ("a: <= x", 4, "left side is missing"),
        ("x y <= 2", 4, "found `y`"),
        ("x + y|b: x <= 1", 5, "found `b`"),
        ("x <= 1 000", 4, "a new line after the row"),
        ("x <= 1,5", 4, "decimals take a point"),
        ("x <= 1;", 4, "without a semicolon"),
        ("2 (x + y) <= 1", 4, "multiply out"),
        ("x * 2 <= 1", 4, "goes before its variable"),
        ("x <= 1/0", 4, "zero"),
        ("x <= 1.2.3", 4, "`1.2.3`"),
        ("x − y <= 1", 4, "found `−`"),
        ("x + inf <= 1", 4, "expected a variable"),
        ("x >= inf", 4, "infinite bound"),
        ("1 <= x >= 0", 4, "the same way"),
        ("x <= 1 <= 2", 4, "the same way"),
        ("0 <= x <= y", 4, "between numbers"),
        ("bounds|x <= y", 5, "expected a number"),
        ("bounds|x + y <= 1", 5, "in a bound"),
        ("bounds|2 x <= 1", 5, "in a bound"),
        ("bounds|x <= 1 - y", 5, "one bound a line"),
        ("max|x", 4, "out of place"),
        ("end|x <= 1", 5, "nothing after `End`"),
    ] {
        refused(&with_rows(rows), line, cause);
    }
}

#[test]
fn what_is_not_linear_and_continuous_is_refused() {
    for (rows, parts) in [
        ("Generals|x", "integer variables"),
        ("BINARY x", "integer variables"),
        ("semi-continuous|x", "semi-continuous variables"),
        ("sos|s1: S1:: x:1 y:2", "special ordered sets"),
        ("x + [ y ^ 2 ] <= 1", "quadratic terms"),
        ("x * y <= 1", "quadratic terms"),
        ("x^2 <= 1", "quadratic terms"),
        ("x = 1 -> y <= 1", "indicator constraints"),
        ("Lazy Constraints|x <= 1", "lazy constraints"),
        ("General Constraints|g: x = ABS ( y )", "nonlinear parts"),
    ] {
        refused(&with_rows(rows), 4, parts);
    }
    refused("min|x + [ x ^ 2 ] / 2|end", 2, "quadratic terms");
}

#[test]
fn other_files_are_refused() {
    refused("", 1, "holds no LP");
    refused("p,reward|0.5,1", 1, "`Minimize` or `Maximize`");
    refused("max: 3x + 2y;", 1, "lp_solve");
    refused("min|a: x|b: y|st|end", 3, "`Subject To`");
    refused("min|x|st|x >= 1|", 4, "cut off");
}
