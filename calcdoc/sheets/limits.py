"""The limits of a sheet's size. Each is refused with a message that states it."""

MAX_MEGABYTES = 4
MAX_LINES = 60_000  # of the file
MAX_STEPS = 20_000  # names, checks and cells of tables
MAX_LINE = 2_000  # characters in a line of a calc block
MAX_PROSE_LINE = 100_000
MAX_PROSE_DEPTH = 6  # of lists and quotations
MAX_PICTURES = 50
MAX_PICTURE_MEGABYTES = 5
MAX_PICTURES_MEGABYTES = 20  # of a sheet
MAX_NAME = 60  # characters
MAX_DEPTH = 64  # levels of a formula, which is as deep as a stored trace is read
MAX_CASES = 50
MAX_ROWS = 200
MAX_COLUMNS = 20
MAX_ROOTS = 50
MAX_NESTED_WHENS = 8
MAX_CHAIN = 100  # sheets that feed one another
MAX_POWER = 12  # of a base unit in any value, and the denominator of such a power
MAX_FAULTS = 20  # that are listed for one sheet
