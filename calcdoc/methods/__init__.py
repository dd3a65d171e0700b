"""The methods, as declarations with no I/O and no markup."""
