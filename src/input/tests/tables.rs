use super::{assert_refused, read, table};

#[test]
fn a_table_reads_the_same_however_it_is_saved() {
    for text in [
        "p,reward\n0.5,3\n0.25,-2\n",
        "p,reward\r0.5,3\r0.25,-2",
        "p,reward\r\r\n0.5,3\r\r\n0.25,-2\r\r\n",
        " Payoff , PROB \n3 , 50 %\n−2 , ¼\n",
        "\"p\",\"R\"\n\"0,5\",\"3\"\n \"1/4\" ,\"-2\" \n",
        "p_i;R_i;;\n0,5;3;;\n;;;\n2,5E-01;-2,00;;\n;;;\n",
        "sep=;\np;reward\n0,5;3\n0,25;-2\n",
        "\"sep=:\"\np:reward\n0.5:3\n0.25:-2\n",
        "p\treward\n0,5\t3\n0,25\t-2\n",
        "p\t\treward\n0.500000\t3\n0.25\t\t-2\n",
        "p reward\n1/2 3 # even\n1/4     -2\n",
        "Trial no.  Success probability  Reward ($)\n-----  ---  ---\n1  50 %  $3.00\n2  25 %  ($2.00)\n",
        "| p | reward |\n|---|---:|\n| 1/2 | 3 |\n| 1/4 | -2 |\n",
        "```csv\np,reward\n0.5,3\n0.25,-2\n```\n",
        "p,reward,label\n0.5,3,\n0.25,-2,\n",
        "'p',“reward”\n'0.5',“3”\n‘0.25’,'-2'\n",
        "probability p,reward R\n0.5,3\n0.25,-2\n",
        "p (%) reward\n50 3\n25 -2\n",
        "\"Success\nprobability\",reward\n0.5,3\n0.25,-2\n",
        "Values of p and reward\nas of 2024\n\np,reward\n0.5,3\n0.25,-2\n",
        "Probabilities,\nn,12\n,\np,reward\n0.5,3\n\"# so, next\",\n0.25,-2\n",
        "# p is \"the chance\np,reward\n// one\n0.5,3 # a, b\n#0.9,9\n\n0.25,-2\n#####\n",
        "Dice\n#,p,reward,note\n1,0.5,3,a\n2,0.25,-2,b\n",
        // pandas: `to_csv` and `print`.
        ",p,reward\n0,0.5,3\n1,0.25,-2\n",
        "      p  reward\n0  0.50       3\n1  0.25      -2\n",
        // R: `write.csv`, `write.csv2` and `write.table`.
        "\"\",\"p\",\"reward\"\n\"1\",0.5,3\n\"2\",0.25,-2\n",
        "\"\";\"p\";\"reward\"\n\"1\";0,5;3\n\"2\";0,25;-2\n",
        "\"p\" \"reward\"\n\"1\" 0.5 3\n\"2\" 0.25 -2\n",
        // NumPy: `savetxt`.
        "# i p reward\n1.0e+00 5.0e-01 3.0e+00\n2.0e+00 2.5e-01 -2.0e+00\n",
    ] {
        assert_eq!(read(text), "1/2 1/4 | 3 -2", "{text:?}");
    }
}

#[test]
fn single_columns() {
    for text in [
        "0.5\n0.25",
        "# dice\n\n  1/2\n  25% # low\n",
        "\"0,5\"\n\"0,25\"\n",
        "0,5;\n0,25;\n",
        "\t0.5\n\t0.25\n",
        "sep=;\n0,5\n0,25\n",
        "p\n0,5\n0,25\n",
        "# p\n0,5\n0,25\n",
        "Success probability\n0.5\n\n0.25\n",
        "\"p\"\n\"1\" 0.5\n\"2\" 0.25\n",
        "p\n0.5\n\u{feff}0.25\n",
    ] {
        assert_eq!(read(text), "1/2 1/4", "{text:?}");
    }
    assert_eq!(read("p\n1\t0.5\n2\t0.25\n3\t1\n"), "1/2 1/4 1");
    assert_eq!(read("0\n1\n1/2\n"), "0 1 1/2");
}

#[test]
fn labels() {
    for (text, labels) in [
        ("name,p\n\"Ng, \"\"A\"\"\",1\n5\" disk,1\n", "Ng, \"A\"+5\" disk"),
        ("p,label\n1,\"two\r\nlines\"\n1\n", "two\nlines+"),
        ("label,p\n\"two\nlines\",1\n\"#2\",1\n", "two\nlines+#2"),
        ("name,label,p\na,\u{1b}[2J,1\nb,chance,1\n", "\u{1b}[2J+chance"),
        ("trial,p\nMon,1\nTue,1\n", "Mon+Tue"),
        ("name    p\nDay 1   1\nLastday 1\n", "Day 1+Lastday"),
        ("\"name\" \"p\"\n\"1\" \"a b\" 1\n\"2\" \"c\" 1\n", "a b+c"),
        ("name  p\na\u{a0}  1\nb  1\n", "a+b"),
        ("name p\n\"Day 1\" 1\nDay 2  1\n", "Day 1+Day 2"),
    ] {
        assert_eq!(read(text), format!("1 1 | {labels}"), "{text:?}");
    }
}

#[test]
fn other_numbers_settle_what_a_mark_means() {
    for (text, expected) in [
        ("p;reward\n0,5;1,200\n", "1/2 | 6/5"),
        ("p;reward\n0.5;1.200\n", "1/2 | 6/5"),
        ("p,reward\n1/2,1.200\n", "1/2 | 6/5"),
        ("p\n1,000\n", "1"),
        ("p,reward\n1,\"1,200\"\n1,2.5\n", "1 1 | 1200 5/2"),
        ("p;reward\n1;1.200 €\n1;1.000.000 €\n", "1 1 | 1200 1000000"),
        ("p,note\n0.0,25\n", "0"),
        ("p,reward,label\n0,5,a\n1,3\n", "0 1 | 5 3 | a+"),
        ("p,label\n0,\"6\"\n", "0 | 6"),
        ("p,label\n0, 6\n", "0 | 6"),
        ("p,reward\n0,25\n", "0 | 25"),
        ("p,reward,cost\n0,25,3\n1,2,3\n", "0 1 | 25 2"),
    ] {
        assert_eq!(read(text), expected, "{text:?}");
    }
}

#[test]
fn what_has_two_readings_is_refused() {
    for (text, place, cause) in [
        ("0,25\n0,5\n", "line 1, trial 1", "`0,25` may be one number or two; put the header"),
        ("1\n0,5\n", "line 2, trial 2", "one number or two"),
        ("0.5,3\n", "line 1, trial 1", "several cells"),
        ("0\n0.5\n0.25\n", "line 1", "pandas"),
        ("p,reward\n0.5,\"1,200\"\n", "line 2, trial 1", "two ways; write 1200 if"),
        ("p;reward\n1/2;1,200\n", "line 2, trial 1", "two ways"),
        ("p;reward\n0,5;1.200\n", "line 2, trial 1", "two ways"),
        ("p\treward\n50%\t1.200\n", "line 2, trial 1", "two ways"),
        ("p;reward\n1;0,5\n1;0.5\n1;1.200\n", "line 4, trial 3", "two ways"),
        ("p\n1/1,000\n", "line 2, trial 1", "two ways"),
        ("p,reward\n0.5,1,200\n", "line 2, trial 1", "more cells than the header"),
        ("p,reward\n0,5,3\n1,0,4\n", "line 2, trial 1", "more cells than the header"),
        ("p,reward,note\n0.5,1,200\n0.5,3\n", "line 2, trial 1", "`1,200` may be one number"),
        ("p,reward,note\n0.5,3,\n0,5,3,\n", "line 3, trial 2", "`0,5` may be one number"),
        ("name,p,R\n\"a\",0.5,1,200\n\"b\",0.5,1,300\n", "line 2, trial 1", "more cells"),
        (" i p R\n 1 1/2 1 1/2\n", "line 2, trial 1", "this row has 4"),
        ("name,p,note\na,0,25\nb,1,0\n", "line 2, trial 1", "`0,25` may be one number"),
        ("i,p\n,1\n3,1\n2,1\n", "line 4, trial 3", "`2` follows 3"),
        ("p,\n0,25\n", "line 2, trial 1", "one number or two"),
        ("p (%)\n0.5\n0.25\n", "line 2, trial 1", "may or may not be a percentage"),
        ("p,prob\n1,1\n", "line 1", "both `p` and `prob`"),
        ("p,R,payoff\n1,1,1\n", "line 1", "both `R` and `payoff`"),
        ("p,q,r\n0.5,0.5,1\n", "line 1", "the rewards or the odds"),
        ("p,reward_usd\n1,1\n", "line 1", "may be the rewards"),
        ("p,rewrad\n1,1\n", "line 1", "may be the rewards"),
        ("name,p\n#1,0.5\n", "line 2", "a comment or a trial"),
        ("name,p\na,0.5\nb,0.25\nTotal,0.75\n", "line 4, trial 3", "may sum up"),
        ("i,p\n1,0.5\nSum:,0.5\n", "line 3, trial 2", "may sum up"),
        ("i,p\n2,0.5\n1,0.25\n", "line 3, trial 2", "`1` follows 2; sort the rows"),
        (",p\n0,0.5\n0,0.25\n", "line 3, trial 2", "`0` follows 0"),
        ("i,p\n1,0.5\n,0.5\n", "line 3, trial 2", "an empty cell follows 1"),
        ("0.5,3\np,reward\n0.25,1\n", "line 1", "above the header"),
        ("p,note\n0.5,\"\n0.25,\"\n", "line 2, trial 1", "look like trials"),
        ("name    reward  p\nDay 1           0.5\n", "line 2, trial 1", "fill every cell"),
        ("p reward\n1 1/2 3\n", "line 2, trial 1", "this row has 3"),
        ("p,reward\n1,$1\n1,€1\n", "line 3, trial 2", "one currency"),
    ] {
        assert_refused(text, place, cause);
    }
}

#[test]
fn a_fault_is_named_with_its_line_and_trial() {
    for (cell, cause) in [
        ("3/2", "p = `3/2` is not a probability"),
        ("-1/4", "not a probability"),
        ("25", "add % to it"),
        ("45297", "the number of a date"),
        ("1/0", "denominator of zero"),
        ("NaN", "missing value"),
        ("\"\"", "the cell for p is empty"),
        ("06-Jan", "is a date"),
        ("#DIV/0!", "error value"),
        ("#N/A", "error value"),
        ("####", "narrow column"),
        ("p", "header is repeated"),
        ("\u{1b}[2J", "`\\u{1b}[2J` is not a number"),
    ] {
        assert_refused(format!("p\r\n\r\n1\r\n{cell}\r\n1"), "line 4, trial 2", cause);
        assert_refused(format!("p,R,name\n1,1,\"a\nb\"\n{cell},1,c"), "line 4, trial 2", cause);
    }
    for (text, place, cause) in [
        ("", "the table", "empty"),
        ("# nothing\n,,\n", "the table", "empty"),
        ("p,reward\n", "line 1", "no trial follows"),
        ("06-Jan\n0.5\n", "line 1, trial 1", "is a date"),
        ("#N/A\n0.5\n", "line 1, trial 1", "error value"),
        ("Dice\nodds,reward\n0.5,1\n", "line 2", "no column is named p in `odds,reward`"),
        ("P(failure)\n0.5\n", "line 1", "no column is named p"),
        ("O.5\n0.5\n", "line 1", "no column is named p"),
        ("p,0.5,0.25\nreward,1,2\n", "line 1", "across the page"),
        ("p,reward\n0.5\n", "line 2, trial 1", "the cell for reward is empty"),
        ("p,name\n0.5,\"a\n0.25,b\n", "line 2", "not closed"),
        ("p\n\"0.5\"3\n", "line 2", "not closed"),
        ("p,reward\n1, \"0,5\"\n", "line 2", "after a space"),
        ("p,reward\n%,EUR\n50,1\n", "line 2, trial 1", "units belong in the header"),
        ("\"p,reward\"\n\"0.5,3\"\n", "line 1", "one quoted cell"),
        ("p'\n0.5\n", "line 1", "no column is named p"),
        ("sep=x\np\n1\n", "line 1", "after `sep=`"),
    ] {
        assert_refused(text, place, cause);
    }
}

#[test]
fn whatever_is_left_out_or_assumed_is_noted() {
    let cases: [(&str, &[&str]); 11] = [
        ("i,p,reward,label,\n1,1,1,a,\n\n2,1,1,b,\n", &[]),
        ("p,q,,\u{1b}c\n0.5,y,x,\n", &["ignored columns `q`, 3 and `\\u{1b}c`"]),
        (
            "Dice,,\np,payoff\n1,1\n",
            &["skipped the title on line 1: `Dice`", "read column `payoff` as the rewards"],
        ),
        ("p,reward,value\n1,1,high\n", &["ignored column `value`"]),
        ("1\n", &["there is no header, so the column was read as p"]),
        (
            "i,p\n1,1\n3,1\n",
            &["column `i` jumps from 1 to 3 on line 3; trials are numbered without gaps"],
        ),
        ("i,p\n5,1\n6,1\n", &["column `i` starts at 5 on line 2; trials count from 1"]),
        (
            "id,p\n1,1\n0,1\n",
            &[
                "ignored column `id`, which holds numbers, so the aim is to stop on the last \
                 success; for these as the rewards, add --reward-column id, and as p, --p-column id",
                "in column `id`, `0` follows 1 on line 3; trials keep the file's order",
            ],
        ),
        ("p\n1\n\n1\n", &["skipped line 3, which has no number, between two trials"]),
        ("p\n1\n# 0.5\n1\n", &["skipped the trial in the comment on line 3"]),
        ("prob %\n5\n", &["read column `prob %` as percentages"]),
    ];
    for (text, notes) in cases {
        assert_eq!(table(text).notes, notes, "{text:?}");
    }
}
