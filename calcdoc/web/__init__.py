"""The editor in a browser: a thin front on the same functions as the command line."""
