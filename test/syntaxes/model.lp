\ SYNTAX TEST "source.farkas-lp"
  \ @weight 0.5 demand*
\   ^^^^^^^ keyword.other.mark.farkas-lp
\           ^^^ constant.numeric.farkas-lp
\               ^^^^^^^ entity.name.function.row.farkas-lp
Minimize
\ <-------- keyword.control.section.farkas-lp
 cost: 2e1 inflow + [ x ^ 2 ] / 2 \ per day
\^^^^ entity.name.function.row.farkas-lp
\      ^^^ constant.numeric.farkas-lp
\          ^^^^^^ variable.other.farkas-lp
\                   ^ punctuation.section.brackets.farkas-lp
\                                   ^^^^^^^ comment.line.farkas-lp
subject to
\ <---------- keyword.control.section.farkas-lp
 end: 3x1+ship[a-b,2] >= -inf
\^^^ entity.name.function.row.farkas-lp
\     ^ constant.numeric.farkas-lp
\      ^^ variable.other.farkas-lp
\         ^^^^^^^^^^^ variable.other.farkas-lp
\                     ^^ keyword.operator.comparison.farkas-lp
\                         ^^^ constant.language.farkas-lp
 bin + y <= 4
\^^^ variable.other.farkas-lp
Bounds
\ <------ keyword.control.section.farkas-lp
 x free
\^ variable.other.farkas-lp
\  ^^^^ constant.language.farkas-lp
SOS
 pair: S2:: x:1
\^^^^ entity.name.function.row.farkas-lp
\      ^^ storage.type.farkas-lp
End
\ <--- keyword.control.section.farkas-lp
