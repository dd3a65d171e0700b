"""Shows how a value came about, and what moves it."""
