"""Following, verifying and comparing calculations. All of it reads the trace."""
