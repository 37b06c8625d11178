export const HOSTILE_NAMES = ['<img/src=x/onerror=alert(1)>', '[a](command:workbench.action.quit)', '=SUM(A1)'];

/** Three rows with those names that cannot all hold. MPS allows any name without a blank. */
export const HOSTILE_MPS = `NAME hostile
ROWS
 N cost
${HOSTILE_NAMES.map((name, k) => ` ${k < 2 ? 'G' : 'L'} ${name}`).join('\n')}
COLUMNS
 </script>x cost 1 ${HOSTILE_NAMES[0]} 1
 </script>x ${HOSTILE_NAMES[2]} 1
 $(bug)y cost 1 ${HOSTILE_NAMES[1]} 1
 $(bug)y ${HOSTILE_NAMES[2]} 1
RHS
 rhs ${HOSTILE_NAMES[0]} 2 ${HOSTILE_NAMES[1]} 2
 rhs ${HOSTILE_NAMES[2]} 3
ENDATA
`;
