"""Units, formulas, steps, their evaluation and the trace. Knows no concrete and no file format."""
