\ Beale's LP, on which the steepest-descent rule of the simplex goes round in a cycle.
Minimize
 cost: - 0.75 a + 150 b - 0.02 c + 6 d
Subject To
 first: 0.25 a - 60 b - 0.04 c + 9 d <= 0
 second: 0.5 a - 90 b - 0.02 c + 3 d <= 0
 third: c <= 1
End
