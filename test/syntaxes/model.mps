* SYNTAX TEST "source.farkas-mps"
** @hard cap
*  ^^^^^ keyword.other.mark.farkas-mps
*        ^^^ entity.name.function.row.farkas-mps
NAME          DEMO
* <---- keyword.control.section.farkas-mps
OBJSENSE
* <-------- keyword.control.section.farkas-mps
    MAX
*   ^^^ storage.type.farkas-mps
ROWS
* <---- keyword.control.section.farkas-mps
 L  cap
*^ storage.type.farkas-mps
*   ^^^ entity.name.function.row.farkas-mps
 G  100
*   ^^^ entity.name.function.row.farkas-mps
COLUMNS
* <------- keyword.control.section.farkas-mps
    M1        'MARKER'                 'INTORG'
*                                      ^^^^^^^^ storage.type.farkas-mps
    7         100             2.5D+1   cap                 -1 $ note
*   ^ variable.other.farkas-mps
*             ^^^ entity.name.function.row.farkas-mps
*                             ^^^^^^ constant.numeric.farkas-mps
*                                      ^^^ entity.name.function.row.farkas-mps
*                                                          ^^ constant.numeric.farkas-mps
*                                                             ^^^^^^ comment.line.farkas-mps
RHS
* <--- keyword.control.section.farkas-mps
RHS cap 4
* <--- entity.name.namespace.set.farkas-mps
*   ^^^ entity.name.function.row.farkas-mps
              100                  3
*             ^^^ entity.name.function.row.farkas-mps
*                                  ^ constant.numeric.farkas-mps
BOUNDS
 UP bnd       7                    4
*^^ storage.type.farkas-mps
*             ^ variable.other.farkas-mps
*                                  ^ constant.numeric.farkas-mps
 FR bnd       7
*             ^ variable.other.farkas-mps
QCMATRIX      cap
* <-------- keyword.control.section.farkas-mps
*             ^^^ entity.name.function.row.farkas-mps
    7         7                    1
*   ^ variable.other.farkas-mps
*             ^ variable.other.farkas-mps
*                                  ^ constant.numeric.farkas-mps
ENDATA
* <------ keyword.control.section.farkas-mps
