// One expression on its own, as `weft eval` takes it.
grammar Formula

import './common'

entry Formula returns Expression: Expression;
