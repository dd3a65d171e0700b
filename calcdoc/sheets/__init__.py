"""The language of calculation sheets: Markdown and formulas into the engine's steps. Nothing in a sheet is run."""
